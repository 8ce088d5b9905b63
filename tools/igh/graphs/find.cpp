#include "cli/input.hpp"
#include "cli/output.hpp"
#include "igh/commands.hpp"

namespace igh::cli {
namespace {

using io::detail::pattern_search;

/// The pattern is a part of a graph, so it is not pruned and need not belong to a space.
io::record read_pattern(std::string const& given, input const& source) {
    io::read_options options = input(source, {}).settings;
    options.prune = false;
    options.keep_dead = true;
    options.op_codes.clear();
    auto const typed = io::detail::typed_pattern(given);
    std::vector<io::record> found;
    if (typed) {
        options.from = io::format::dot;
        options.detail.reset();
        options.encoding.clear();
    }
    io::graph_reader reader(options, {[&](io::record& r) { found.push_back(std::move(r)); }});
    if (typed)
        reader.read_bytes(*typed, "the pattern");
    else
        reader.read_file(given);
    if (found.size() != 1)
        throw input_error(io::on_one_line(given) + " has " + counted(found.size(), "graph") +
                          ", and a pattern is one");
    return std::move(found[0]);
}

/// For a search without a result: the vertices of the pattern whose colors have fitted none so far.
class unmet_colors {
public:
    unmet_colors(io::record const& pattern, std::vector<vertex_id> vertices)
        : pattern_(pattern), unmet_(std::move(vertices)) {
        std::erase_if(unmet_, [&](vertex_id p) {
            return pattern.graph.colors[p].is_edge() || pattern.model_level;
        });
    }

    void look_at(colored_graph const& g) {
        std::erase_if(unmet_, [&](vertex_id p) {
            return std::ranges::any_of(g.colors, [&](color const& c) {
                return pattern_search::fits(pattern_.graph.colors[p], c);
            });
        });
    }

    std::string remark() const {
        return unmet_.empty()
                   ? ""
                   : "; no vertex has the color " + repr(pattern_.graph.colors[unmet_[0]]) +
                         " of the pattern's " + repr(pattern_.vertex_name(unmet_[0])) +
                         ", and [label=\"*\"] would fit any";
    }

private:
    io::record const& pattern_;
    std::vector<vertex_id> unmet_;
};

} // namespace

int find_command(arguments const& given) {
    options o(
        "igh find [OPTIONS] PATTERN [FILE...]",
        "Prints a line of JSON for each occurrence of the pattern, with status 1 if there is "
        "none.\n"
        "PATTERN is a file, such as a small model, or a line of DOT in which * fits any color.",
        "igh find 'a [label=Conv]; b [label=\"*\"]; a -> b' model.onnx");
    find_options how;
    o.flag("induced", how.induced, "allow no further edges among the vertices of an occurrence");
    bool only_counts = false;
    o.flag("count", only_counts,
           "instead, print a line for each graph with its number of occurrences");
    o.value("time-limit", "SECONDS", "end the search in one graph after this long, as undecided",
            [&](std::string const& text) { how.time_limit = parse_seconds(text); });
    unsigned threads = 0;
    add_threads(o, threads);
    input source(o);
    o.parse(given);

    std::string const pattern_given = source.take_first_operand("the pattern");
    if (pattern_given == "-" && std::ranges::count(source.files(), "-") != 0)
        throw input_error("the pattern and the input cannot both be standard input");
    io::record const pattern = read_pattern(pattern_given, source);
    auto const own_names = show::vertices_as_json(pattern.graph, pattern.vertex_names);
    std::vector<pattern_search> searches;
    // The last is for the occurrences that are printed.
    while (searches.size() <= thread_count(threads))
        searches.emplace_back(pattern.graph, pattern.model_level.has_value(), how);

    output out("-", source.all_files());
    unmet_colors unmet(pattern, searches[0].kept());
    std::uint64_t graphs = 0;
    std::uint64_t graphs_with_some = 0;
    std::uint64_t total = 0;
    auto const print_occurrences = [&](io::record const& r, std::string const& start) {
        auto const names = show::vertices_as_json(r.graph, r.vertex_names);
        searches.back().start(r.graph, r.model_level.has_value());
        for (std::string line; occurrence const* const found = searches.back().next(); ++total) {
            line.assign(start) += R"(,"mapping":)";
            for (auto const& [p, v] : *found)
                line.append(line.back() == ':' ? "[[" : ",[")
                    .append(own_names[p])
                    .append(",")
                    .append(names[v]) += ']';
            out.write(line += "]}\n");
        }
    };
    // All threads count. Without --count they stop at the first, and the rest is found as it is
    // printed.
    source.read_in_batches(
        thread_count(threads),
        [&](record_batch& batch, unsigned thread) {
            batch.try_each([&](std::size_t i) {
                searches[thread].start(batch.graphs[i], batch.records[i].model_level.has_value());
                std::uint64_t count = 0;
                while ((only_counts || count == 0) && searches[thread].next() != nullptr)
                    ++count;
                batch.values[i] = std::to_string(count);
            });
        },
        [&](io::record const& r, std::string const& count) {
            std::string start = R"({"graph":)";
            io::append_json_string(start, r.label);
            ++graphs;
            graphs_with_some += count != "0" ? 1 : 0;
            if (graphs_with_some == 0)
                unmet.look_at(r.graph);
            try {
                if (only_counts) {
                    out.write(start + R"(,"count":)" + count + "}\n");
                    total += std::stoull(count);
                } else if (count != "0") {
                    print_occurrences(r, start);
                }
            } catch (limit_error const& e) {
                source.reject(io::on_one_line(r.label) + ": " + e.what());
            }
        });
    out.commit();
    int const status = source.finish(
        counted(total, "occurrence") + " in " + std::to_string(graphs_with_some) + " of " +
        counted(graphs, "graph") + (total == 0 && graphs != 0 ? unmet.remark() : ""));
    return std::max(status, total == 0 ? no : yes);
}

} // namespace igh::cli
