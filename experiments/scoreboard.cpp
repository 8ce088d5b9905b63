// How does each invariant do on each family and space, and on the field's undirected graphs?

#include "cli/program.hpp"
#include "support/invariant_command.hpp"
#include "support/scores.hpp"

#include <igh/invariant/registry.hpp>
#include <igh/io/record.hpp>

namespace {

using namespace igh;

/// A row for each object, with null where the invariant does not take the graphs.
std::string as_json(cli::table const& board) {
    std::string text = R"({"rows":[)";
    for (cli::table::row const& row : std::span(board.rows()).subspan(1)) {
        io::append_json_string(
            text += text.back() == '[' ? R"({"invariant":)" : R"(,{"invariant":)", row[0]);
        io::append_json_string(text += R"(,"graphs":)", row[1]);
        for (std::size_t i = 2;
             char const* const name : {"classes", "lost", "us_per_graph", "pairs", "splits"}) {
            text += ",\"" + std::string(name) + "\":" + (row[i] == "-" ? "null" : row[i]);
            ++i;
        }
        text += '}';
    }
    return text + "]}\n";
}

int run(cli::arguments const& given) {
    std::vector<any_invariant> named;
    experiments::score_options settings;
    bool csv = false;
    bool json = false;
    cli::options o("igh-scoreboard [OPTIONS]",
                   "Runs each registered invariant against each set of graphs, and prints the "
                   "classes that it\n"
                   "loses, the pairs that it confuses and its time for a graph on one thread. The "
                   "status is 1\n"
                   "if a function gives isomorphic graphs different values, which are its splits.",
                   "igh-scoreboard --invariant wl1 --sets undirected");
    o.value("invariant", "NAME", "only this one, beside the baselines; may be repeated",
            [&](std::string const& text) { named.push_back(make_invariant(text)); });
    cli::arguments commands;
    search_options limit;
    std::optional<double> tolerance;
    experiments::add_command_options(
        o, [&](std::string const& text) { commands.push_back(text); }, limit);
    experiments::add_tolerance(o, tolerance);
    o.value("sets", "dags|undirected",
            "only the spaces and families of DAGs, or only the standard undirected sets",
            [&](std::string const& text) {
                if (text != "dags" && text != "undirected")
                    throw input_error("expected dags or undirected, not " + repr(text));
                settings.has_dags = text == "dags";
                settings.has_undirected = !settings.has_dags;
            });
    o.flag("full", settings.full, "add a space of five million graphs");
    o.flag("csv", csv, "print CSV");
    o.flag("json", json, "print one JSON object");
    o.warn_of_repeats({"invariant", "invariant-command"});
    o.parse(given);
    if (tolerance && commands.empty())
        throw input_error("--tolerance is for the numbers that an --invariant-command prints");
    if (csv && json)
        throw input_error("choose --csv or --json, not both");

    if (named.empty() && commands.empty())
        named = registered_invariants();
    std::vector<detail::candidate> chosen;
    chosen.reserve(named.size() + commands.size());
    for (any_invariant const& f : named)
        chosen.push_back({f.with({.search = limit})});
    for (std::string const& command : commands)
        chosen.push_back(
            experiments::within(tolerance, experiments::command_invariant(command, limit)));
    auto const [board, has_split] = experiments::scoreboard(chosen, settings);
    cli::print(json ? as_json(board) : csv ? board.csv() : board.aligned());
    experiments::warn_of_unread_input();
    return has_split ? cli::no : cli::yes;
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-scoreboard", argc, argv, run);
}
