// How does each invariant do on each family and space?

#include "cli/program.hpp"
#include "invariant_command.hpp"
#include "reports.hpp"

#include <igh/invariant/registry.hpp>

namespace {

using namespace igh;

int run(cli::arguments const& given) {
    std::vector<any_invariant> chosen;
    bool full = false;
    bool csv = false;
    cli::options o(
        "igh-scoreboard [OPTIONS]",
        "Runs each registered invariant against each family and space, and prints the classes\n"
        "that it loses and its time for a graph on one thread.");
    o.value("invariant", "NAME", "only this one; may be repeated",
            [&](std::string const& text) { chosen.push_back(make_invariant(text)); });
    cli::arguments commands;
    search_options limit;
    experiments::add_command_options(
        o, [&](std::string const& text) { commands.push_back(text); }, limit);
    o.flag("full", full, "add a space of five million graphs");
    o.flag("csv", csv, "print CSV");
    o.parse(given);

    if (chosen.empty() && commands.empty())
        chosen = registered_invariants();
    for (any_invariant& f : chosen)
        f = f.with({.search = limit});
    for (std::string const& command : commands)
        chosen.push_back(experiments::command_invariant(command, limit));
    cli::table const board = experiments::scoreboard(chosen, full);
    cli::print(csv ? board.csv() : board.aligned());
    return cli::yes;
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-scoreboard", argc, argv, run);
}
