// listing_output for the spaces that files describe.

#include "listing_output.hpp"

#include <igh/architecture/spelling.hpp>
#include <igh/system/memory.hpp>

#include <map>
#include <unordered_set>
#include <utility>

namespace igh::cli {
namespace {

/// So many are hashed to see whether the listing will show a collision.
constexpr unsigned probed_classes = 100'000;

/// nasbench is one object, in the order of its keys.
std::uint64_t write_sorted(listing_output const& output, output_file& file,
                           architecture_source const& source) {
    std::map<std::string, std::string> entries;
    auto const hold = [&](architecture_batch const& batch) {
        require_memory(1e8, "sorting these graphs",
                       "jsonl is written as it comes, in constant memory");
        for (std::size_t i = 0; i < batch.graphs.size(); ++i) {
            auto const [entry, is_new] = entries.try_emplace(batch.values[i]);
            if (!is_new)
                throw error(
                    "different graphs share the hash " + batch.values[i] +
                    ", and nasbench holds one for each; use --to jsonl or --invariant exact");
            io::append(entry->second, output.format, {.graph = batch.graphs[i]}, 0,
                       batch.values[i]);
        }
    };
    run_architectures(source,
                      {.invariant = output.invariant, .threads = output.threads, .deliver = hold});
    file.write(io::header(output.format));
    for (char const* glue = ""; auto const& [key, entry] : entries)
        file.write(std::exchange(glue, ", ") + entry);
    file.write(io::footer(output.format));
    return entries.size();
}

} // namespace

std::uint64_t listable_size(space_classes const& classes, unsigned shards) {
    if (classes.count() / shards > 1'000'000'000'000)
        throw limit_error(
            "the space " + classes.whole().name + " has " + classes.count().str() +
            " classes, past the limit of 10^12 for one run; igh sample draws from it");
    return classes.count().convert_to<std::uint64_t>();
}

void listing_output::check(search_space const& s) const {
    if (format == io::format::nasbench && !invariant)
        throw input_error("nasbench is keyed by hash, so it needs an invariant; jsonl does not");
    if (auto const how = io::spelling_written_by(format))
        check_spelling(s, *how);
}

void listing_output::warn_of_collisions(space_classes const& classes) const {
    if (!invariant || format != io::format::jsonl || invariant->info().complete)
        return;
    std::string const name(invariant->info().name);
    std::string const advice = "; all are kept, and --invariant exact tells them apart";
    if (classes.count() > probed_classes)
        return warn("different graphs of this space may share an " + name + " hash" + advice);
    std::unordered_set<std::string> values;
    class_cursor cursor(classes);
    run_architectures([&] { return cursor.next(); },
                      {.invariant = invariant,
                       .threads = threads,
                       .deliver = [&](architecture_batch const& batch) {
                           values.insert(batch.values.begin(), batch.values.end());
                       }});
    if (values.size() != classes.count())
        warn("different graphs of this space share an " + name + " hash" + advice);
}

std::uint64_t listing_output::write_architectures(output_file& file, progress* bar,
                                                  search_space const& s,
                                                  architecture_source const& source) const {
    if (format == io::format::nasbench)
        return write_sorted(*this, file, source);
    std::uint64_t count = 0;
    if (format == io::format::none && !invariant) {
        while (source() != nullptr)
            if (++count % 65536 == 0 && bar != nullptr)
                bar->advance(65536);
    } else {
        architecture_stages stages{.invariant = invariant, .threads = threads};
        stages.prepare = [&](architecture_batch& batch, unsigned) {
            batch.text.clear();
            try {
                io::append_architectures(batch.text, format, batch.architectures, batch.first,
                                         batch.values);
            } catch (input_error const& e) {
                throw input_error("the space " + s.name + ": " + e.what());
            }
        };
        stages.deliver = [&](architecture_batch const& batch) {
            file.write(batch.first == 0 ? io::header(format) : "");
            file.write(batch.text);
            if (bar != nullptr)
                bar->advance(batch.architectures.size());
        };
        count = run_architectures(source, stages);
    }
    file.write(count == 0 ? io::header(format) : "");
    file.write(format == io::format::none ? std::to_string(count) + '\n'
                                          : std::string(io::footer(format)));
    return count;
}

} // namespace igh::cli
