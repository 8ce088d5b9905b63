#include "commands.hpp"

#include <igh/graph/color.hpp>

#include <array>

namespace igh::cli {
namespace {

struct command {
    std::string_view name;
    int (*run)(arguments const&);
    std::string_view about;
};

constexpr auto commands = std::to_array<command>({
    {"enumerate", enumerate_command, "list a search space, one graph for each class"},
    {"count", count_command, "count a search space without listing it"},
    {"sample", sample_command, "draw a uniform sample from a search space"},
    {"neighbors", neighbors_command, "list the other classes that one changed choice reaches"},
    {"spaces", spaces_command, "list the preset search spaces, or print the file of one"},
    {"hash", hash_command, "give each isomorphism class a key; NAS-Bench-101's stay"},
    {"identify", identify_command,
     "say if the paper's hash is safe for a graph, or show a lookalike"},
    {"dedupe", dedupe_command, "keep the first graph of each isomorphism class"},
    {"compare", compare_command, "map one graph onto another, or say what differs"},
    {"diff", diff_command, "show the edits that turn one graph into another"},
    {"nearest", nearest_command, "find the graphs that the fewest edits reach"},
    {"find", find_command, "list the places at which a pattern occurs"},
    {"blocks", blocks_command, "outline the parts that a graph repeats"},
    {"convert", convert_command, "write graphs in another format, or in canonical form"},
    {"draw", draw_command, "draw graphs as SVG, PNG or PDF"},
    {"invariants", invariants_command, "list the hashes, with their power and cost"},
});

std::string help() {
    std::string text = "Usage: igh COMMAND [OPTIONS]\n\n"
                       "Hashes, compares, counts and enumerates colored DAGs up to isomorphism.\n\n"
                       "Example: igh diff old.onnx new.onnx\n\n";
    for (command const& c : commands)
        text.append("  ").append(c.name).append(12 - c.name.size(), ' ').append(c.about) += '\n';
    return text +
           "\n`igh COMMAND --help` lists a command's options, and --help-all explains them all.\n"
           "`igh --version` shows the vector path in use.\nExit status: 0 yes, 1 no, 2 trouble.\n";
}

int dispatch(arguments const& all) {
    arguments given = all;
    for (; !given.empty() && (given[0] == "-q" || given[0] == "--quiet");
         given.erase(given.begin()))
        be_quiet();
    if (given.empty())
        throw input_error("a command is missing; see igh --help");
    if (given[0] == "help" && given.size() == 2)
        given = {given[1], "--help"};
    std::string const& name = given[0];
    if (name == "--help" || name == "--help-all" || name == "-h" || name == "help" ||
        name == "--version") {
        print(name == "--version" ? version_line() : help());
        return yes;
    }
    for (command const& c : commands)
        if (c.name == name)
            return c.run({given.begin() + 1, given.end()});
    throw input_error("there is no command " + repr(name) + "; see igh --help");
}

} // namespace
} // namespace igh::cli

int main(int argc, char** argv) {
    return igh::cli::run_program("igh", argc, argv, igh::cli::dispatch);
}
