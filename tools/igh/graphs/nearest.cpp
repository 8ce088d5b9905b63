#include "cli/input.hpp"
#include "igh/commands.hpp"
#include "internal.hpp"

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
        "is null, and its line has both bounds. The status is 2 if another graph may be nearer.",
        "igh nearest test.jsonl --against train.jsonl -k 3");
    input source(o);
    files_against const known_files(o, "the graphs to choose from");
    std::size_t count = 0;
    o.number("count,k", count, "how many matches for each graph (default 1, or with --within all)",
             1);
    std::size_t within = SIZE_MAX;
    o.number("within", within, "only those at this distance or less", 0, INT32_MAX);
    detail::collection graphs;
    add_time_limit(o, graphs.options);
    add_threads(o, graphs.threads);
    o.parse(given);
    arguments const& known = known_files.checked(given, source);
    if (known.empty())
        throw input_error("--against is missing; it names the graphs to choose from");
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
    std::size_t undecided = 0;
    progress bar(queries.size(), "queries");
    graphs.nearest(count, within, [&](std::size_t query, detail::nearest_matches const& found) {
        std::string lines;
        for (detail::match const& m : found.matches)
            append_line(lines, queries[query], names[m.place], m);
        print(lines);
        bar.advance(1);
        matches += found.matches.size();
        if (found.rivals > 0 && undecided++ == 0)
            complain(io::on_one_line(queries[query]) + ": undecided, since " +
                     counted(found.rivals, "other graph") +
                     " may be nearer than was proved; --time-limit buys more search");
    });
    int const status =
        source.finish(std::to_string(matches) + (matches == 1 ? " match for " : " matches for ") +
                      counted(queries.size(), "graph") + " among " + std::to_string(names.size()) +
                      (undecided == 0 ? "" : ", undecided for " + std::to_string(undecided)));
    return undecided == 0 ? status : trouble;
}

} // namespace igh::cli
