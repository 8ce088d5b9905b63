#include "space/described/cell_graph.hpp"
#include "system/tuned_paths.hpp"
#include "writers.hpp"

#include <igh/space/described/spelling.hpp>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace igh::io {
namespace {

using igh::detail::place_id;
using spot = std::pair<std::size_t, place_id>; // A cell, and a place in it.

auto& operation_in(auto& a, spot where) {
    return igh::detail::operation_at(a.cells[where.first], where.second);
}

class plain_writer {
public:
    void append(std::string& out, format f, architecture const& a, detail::placement const& at) {
        if (auto const how = spelling_written_by(f)) {
            append_spelled(out, a, *how);
            out += '\n';
            return;
        }
        make_graph_(a, record_.graph);
        if (f == format::jsonl)
            record_.fields = encoding_field(a);
        io::append(out, f, record_, at.number, at.hash, at.colors);
    }

private:
    graph_maker make_graph_;
    record record_;
};

/// Whether every operation is written as its bare name, wherever it appears in the format.
bool has_bare_names(format f, vocabulary const& words) {
    auto const how = f == format::jsonl ? words.written_as : spelling_written_by(f);
    auto const is_bare = [](std::string const& name) {
        return std::ranges::all_of(name, [](unsigned char c) {
            return (c < 128 && std::isalnum(c) != 0) || c == '_' || c == '-' || c == '.';
        });
    };
    return (how == spelling::json || how == spelling::nb201 || how == spelling::genotype) &&
           std::ranges::all_of(words.inputs, is_bare) &&
           std::ranges::all_of(words.cells, is_bare) &&
           std::ranges::all_of(words.operations, [&](operation const& op) {
               return is_bare(op.name) && op.vertex_color.is_text() &&
                      op.vertex_color.text() == op.name;
           });
}

/// A text that is copied in whole chunks, since a copy of a fixed length needs no call.
class short_text {
public:
    static constexpr std::size_t chunk = 32;

    explicit short_text(std::string_view text) : padded_(text), size_(text.size()) {
        padded_.resize(size_ + chunk);
    }

    /// Returns the end of the copy, and may write a chunk past that.
    char* put(char* out) const {
        char const* const text = padded_.data();
        std::size_t const size = size_;
        std::memcpy(out, text, chunk);
        for (std::size_t done = chunk; done < size; done += chunk)
            std::memcpy(out + done, text + done, chunk);
        return out + size;
    }

private:
    std::string padded_;
    std::size_t size_;
};

/// A listing has long runs of architectures that differ only in some operations. Such a run is
/// written once with a mark, @NUMBER@, for each of those, and then the names are put in.
class run_writer {
public:
    /// Writes the run at the start, and returns its length; 0 if that is too short to gain.
    std::size_t append(std::string& out, format f, std::span<architecture const> rest,
                       plain_writer& plain) {
        varying_.clear();
        std::size_t length = 1;
        while (length < rest.size() && note_differences(rest[0], rest[length]))
            ++length;
        if (length < 8 || rest[0].words->operations.size() + varying_.size() >= no_operation)
            return 0;

        auto words = std::make_shared<vocabulary>(*rest[0].words);
        architecture marked{words, rest[0].cells};
        for (std::size_t i = 0; i < varying_.size(); ++i) {
            std::string const mark = '@' + std::to_string(i) + '@';
            operation_in(marked, varying_[i]) = static_cast<operation_id>(words->operations.size());
            words->operations.push_back({mark, mark});
        }
        std::string text;
        plain.append(text, f, marked, {});
        std::vector<std::pair<short_text, spot>> pieces; // Each before a name.
        std::string_view tail = text;
        for (std::size_t at = 0; (at = tail.find('@')) != std::string::npos;
             tail.remove_prefix(tail.find('@', at + 1) + 1))
            pieces.emplace_back(tail.substr(0, at),
                                varying_[std::stoul(std::string(tail.substr(at + 1, 6)))]);
        std::vector<short_text> names;
        std::size_t longest = 0;
        for (operation const& op : rest[0].words->operations) {
            names.emplace_back(op.name);
            longest = std::max(longest, op.name.size());
        }
        short_text const last(tail);
        std::string line(text.size() + pieces.size() * longest + short_text::chunk, '\0');
        for (architecture const& a : rest.first(length)) {
            char* end = line.data();
            for (auto const& [piece, where] : pieces)
                end = names[operation_in(a, where)].put(piece.put(end));
            out.append(line.data(), static_cast<std::size_t>(last.put(end) - line.data()));
        }
        igh::detail::note_run(igh::detail::tuned_path::run_writer, length);
        return length;
    }

private:
    /// Returns false if the two have different shapes.
    bool note_differences(architecture const& a, architecture const& b) {
        if (a.words != b.words || a.cells.size() != b.cells.size())
            return false;
        std::size_t const known = varying_.size();
        auto const has_vertex = [&words = *a.words](operation_id op) {
            return op < words.operations.size() && igh::detail::has_vertex(op, words);
        };
        // `varying_` ascends, as the places asked for mostly do.
        auto may_differ = [&, next = std::size_t{0}](operation_id x, operation_id y,
                                                     spot where) mutable {
            while (next < varying_.size() && varying_[next] < where)
                ++next;
            if (next < varying_.size() && varying_[next] == where)
                return has_vertex(y);
            if (std::ranges::find(varying_, where) == varying_.end())
                varying_.push_back(where);
            return has_vertex(x) && has_vertex(y);
        };
        bool same = true;
        for (std::size_t c = 0; same && c < a.cells.size(); ++c) {
            auto const& [nodes, links] = a.cells[c];
            auto const& [other_nodes, other_links] = b.cells[c];
            same = nodes.size() == other_nodes.size() && links.size() == other_links.size();
            for (place_id i = 0; same && i < nodes.size(); ++i)
                same = nodes[i] == other_nodes[i] ||
                       (nodes[i].join == other_nodes[i].join &&
                        may_differ(nodes[i].op, other_nodes[i].op, {c, 2 * i}));
            for (place_id i = 0; same && i < links.size(); ++i) {
                if (std::bit_cast<std::uint64_t>(links[i]) ==
                    std::bit_cast<std::uint64_t>(other_links[i]))
                    continue;
                auto other = other_links[i];
                operation_id const op = std::exchange(other.op, links[i].op);
                same = other == links[i] && may_differ(op, other.op, {c, 2 * i + 1});
            }
        }
        if (varying_.size() != known) {
            varying_.resize(same ? varying_.size() : known);
            std::ranges::sort(varying_);
        }
        return same;
    }

    std::vector<spot> varying_;
};

} // namespace

std::string encoding_field(architecture const& a) {
    std::string field = R"(,"encoding":)";
    std::string const text = spelled(a);
    if (a.words->written_as == spelling::json || a.words->written_as == spelling::nni201)
        return field + text;
    append_json_string(field, text);
    return field;
}

void append_architectures(std::string& out, format f, std::span<architecture const> architectures,
                          std::uint64_t number, std::span<std::string const> hashes,
                          color_range colors) {
    if (f == format::none)
        return;
    plain_writer plain;
    run_writer runs;
    vocabulary const* bare = nullptr;
    if (hashes.empty() && !architectures.empty() && architectures[0].words &&
        has_bare_names(f, *architectures[0].words))
        bare = architectures[0].words.get();
    for (std::size_t i = 0; i < architectures.size();) {
        std::size_t const written = bare != nullptr && architectures[i].words.get() == bare
                                        ? runs.append(out, f, architectures.subspan(i), plain)
                                        : 0;
        if (written == 0)
            plain.append(out, f, architectures[i],
                         {number + i, hashes.empty() ? std::string_view() : hashes[i], colors});
        i += std::max<std::size_t>(written, 1);
    }
}

} // namespace igh::io
