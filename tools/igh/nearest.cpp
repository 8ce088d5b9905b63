#include "cli/input.hpp"
#include "commands.hpp"
#include "edit/collection.hpp"

#include <igh/system/ordered_pipeline.hpp>

namespace igh::cli {
namespace {

void append_line(std::string& out, std::string const& query, std::string const& name,
                 detail::match const& m) {
    io::append_json_string(out += R"({"query":)", query);
    io::append_json_string(out += R"(,"match":)", name);
    out += R"(,"distance":)";
    if (m.lower != m.upper)
        out.append(R"(null,"lower_bound":)").append(std::to_string(m.lower)) +=
            R"(,"upper_bound":)";
    out.append(std::to_string(m.upper)) += "}\n";
}

} // namespace

int nearest_command(arguments const& given) {
    options o(
        "igh nearest --against FILE [-k N | --within D] [OPTIONS] [FILE...]",
        "For each graph in the files, prints the graphs of --against that the fewest edits reach,\n"
        "a JSON line each, with ties in the order of that file. A distance that could not be "
        "proved\n"
        "is null, and its line has both bounds.");
    input source(o);
    o.section("Search");
    arguments known;
    o.value("against", "FILE", "the graphs to choose from; may be repeated",
            [&](std::string const& path) { known.push_back(path); });
    std::size_t count = 0;
    o.number("count,k", count, "how many matches for each graph (default 1, or with --within all)",
             1);
    std::size_t within = SIZE_MAX;
    o.number("within", within, "only those at this distance or less", 0, INT32_MAX);
    detail::collection graphs;
    add_time_limit(o, graphs.options);
    add_threads(o, graphs.threads);
    o.parse(given);
    if (known.empty())
        throw input_error("--against is missing; it names the graphs to choose from");
    if (std::ranges::count(known, "-") > 0 && std::ranges::count(source.files(), "-") > 0)
        throw input_error("standard input cannot hold both the queries and --against; name a file");
    if (count == 0)
        count = within == SIZE_MAX ? 1 : SIZE_MAX;

    std::vector<std::string> queries;
    source.read(source.files(), [&](io::record& r) {
        graphs.add_query(r.graph, r.undirected);
        queries.push_back(r.label);
    });
    std::vector<std::string> names;
    input others(source, known);
    others.read_in_batches(
        thread_count(graphs.threads), [](record_batch&, unsigned) {},
        [&](io::record const& r, std::string const&) {
            graphs.add_candidate(r.graph, r.undirected);
            names.push_back(r.label);
        });
    source.add_failures_of(others);

    std::size_t matches = 0;
    std::size_t in_doubt = 0;
    progress bar(queries.size(), "queries");
    graphs.nearest(count, within, [&](std::size_t query, detail::nearest_matches const& found) {
        std::string lines;
        bool is_proved = found.rivals == 0;
        for (detail::match const& m : found.matches) {
            append_line(lines, queries[query], names[m.place], m);
            is_proved &= m.lower == m.upper;
        }
        print(lines);
        bar.advance(1);
        matches += found.matches.size();
        if (!is_proved && in_doubt++ == 0)
            warn(io::on_one_line(queries[query]) +
                 ": not all distances could be proved, so its matches are ranked by their upper "
                 "bounds, and may not be the nearest; --time-limit buys more search");
    });
    return source.finish(
        std::to_string(matches) + (matches == 1 ? " match for " : " matches for ") +
        counted(queries.size(), "graph") + " among " + std::to_string(names.size()) +
        (in_doubt == 0 ? "" : ", not proved for " + std::to_string(in_doubt)));
}

} // namespace igh::cli
