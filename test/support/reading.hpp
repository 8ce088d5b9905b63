#pragma once

#include "io/reader/batch_reader.hpp"

#include <igh/graph/encoding.hpp>
#include <igh/io/verbatim.hpp>

#include <map>
#include <set>

namespace igh::test {

/// All that a reading of some bytes gives, in its order, as texts to compare.
class reading {
public:
    struct manner {
        bool copies = false;
        bool adds_hash = false;
        bool keeps_going = true;
        unsigned threads = 0; ///< With any, the reader reads ahead, from the first byte on.
        std::size_t lines_in_a_piece = 0;
        bool values_suffice = false;
    };

    std::string events; ///< The records, warnings and errors.
    std::string copy;
    std::size_t records = 0;

    reading(std::string_view bytes, io::read_options const& options, manner const& how)
        : writer_([this](std::string_view text) { copy += text; }, how.adds_hash),
          how_(how),
          marks_repeats_(options.marks_repeats) {
        std::function const say = [this](std::string const& text) { events += text + '\n'; };
        std::optional<io::graph_reader> reader;
        io::detail::batch_reader batches({how.threads,
                                          [&](io::detail::record_batch& batch, unsigned) {
                                              batch.values_suffice = how.values_suffice;
                                              batch.try_each([&](std::size_t i) {
                                                  batch.values[i] =
                                                      value_of(batch.records[i], batch.graphs[i]);
                                              });
                                          },
                                          [this](io::detail::record_batch& batch) {
                                              for (std::size_t i = 0; i < batch.size; ++i)
                                                  take(batch.records[i], batch.values[i]);
                                          },
                                          0, how.lines_in_a_piece});
        auto const handle = [&](io::record& r) {
            if (how.threads == 0)
                return take(r, own_value(r));
            batches.add(r);
            batches.finish(); // Or a later warning would come before the record.
        };
        reader.emplace(options, io::read_handlers{handle, say, how.keeps_going ? say : nullptr});
        if (how.threads != 0)
            batches.read_ahead_for(*reader);
        if (how.copies)
            reader->copy_to(writer_);
        try {
            reader->read_bytes(bytes, "f");
            writer_.finish();
        } catch (error const& e) {
            say(e.what());
        }
        events += reader->sources();
    }

private:
    /// A repeat has the value of its first, so with repeats only the graph counts.
    std::string value_of(io::record const& r, colored_graph const& g) const {
        std::string value = marks_repeats_ ? "" : r.name + r.fields + (r.undirected ? "-" : ">");
        encode_graph(value, g);
        return value;
    }

    std::string own_value(io::record const& r) {
        return r.is_repeat ? by_spelling_[r.spelling]
                           : by_spelling_[r.spelling] = value_of(r, r.graph);
    }

    void take(io::record const& r, std::string const& value) {
        if (seen_.insert(value).second && r.is_repeat)
            events += "a repeat without a first, whose graph is lost: ";
        events += r.label + ' ' + std::to_string(r.number) + ' ' + value + '\n';
        if (++records % 3 != 0 && how_.copies)
            writer_.keep(r, "key");
    }

    io::verbatim_writer writer_;
    manner how_;
    bool marks_repeats_;
    std::map<std::uint32_t, std::string> by_spelling_;
    std::set<std::string> seen_;
};

} // namespace igh::test
