// Which graphs does an invariant confuse?

#include "cli/listing_output.hpp"
#include "cli/output.hpp"
#include "internal.hpp"
#include "support/invariant_command.hpp"
#include "support/reports.hpp"

#include <igh/io/read.hpp>

namespace {

using namespace igh;

struct request {
    std::string kind;
    biregular_shape shape{0, 0, 0};
    unsigned max_vertices = 0;
    std::uint64_t draws = 0;
    std::uint64_t seed = 0;
    cli::arguments files;
};

std::vector<family> families_of(request const& r) {
    if (r.shape.left != 0 || r.shape.right != 0 || r.shape.degree != 0 || r.draws != 0) {
        if ((!r.kind.empty() && r.kind != "biregular") || !r.files.empty() || r.shape.left == 0 ||
            r.shape.right == 0 || r.shape.degree == 0)
            throw input_error("--left, --right and --degree go together, for the biregular family, "
                              "and --random needs them");
        return {r.draws == 0 ? biregular_family(r.shape)
                             : random_biregular_family(r.shape, r.draws, r.seed)};
    }
    if (!r.files.empty()) {
        family given{"given", {}};
        if (!r.kind.empty() || r.max_vertices != 0)
            cli::warn("the files are searched; --family and --max-vertices are ignored");
        auto const keep = [&](io::record& record) { given.graphs.push_back(record.graph); };
        io::graph_reader({}, {keep, cli::warn}).read_files(r.files);
        if (given.graphs.empty())
            throw input_error("the files have no graph");
        return {given};
    }
    std::vector<family> families;
    for (std::string const& kind : cli::split_list(r.kind.empty() ? "biregular" : r.kind))
        std::ranges::move(families_named(kind, r.max_vertices, r.seed),
                          std::back_inserter(families));
    if (families.empty())
        throw input_error("the family has no graphs that small; raise --max-vertices");
    return families;
}

/// Two graphs and their values.
struct witness {
    graph_pair graphs;
    std::array<std::string, 2> values;

    bool is_undirected() const {
        return !detail::one_way_edge(graphs[0]) && !detail::one_way_edge(graphs[1]) &&
               !(graphs[0].edges.empty() && graphs[1].edges.empty());
    }

    std::string size() const {
        colored_graph const& g = graphs[1];
        return std::to_string(g.order()) + " vertices and " +
               (is_undirected()
                    ? cli::counted(detail::undirected_edges(g).size(), "undirected edge")
                    : cli::counted(g.edges.size(), "edge"));
    }

    std::string joined_by(char glue) const {
        return cli::as_json(graphs[0], values[0], is_undirected()) + glue +
               cli::as_json(graphs[1], values[1], is_undirected());
    }
};

struct outcome {
    std::vector<family> families;
    attack_result result;
    std::optional<witness> pair;  // Not isomorphic, with one value.
    std::optional<witness> split; // Isomorphic, with two values.
    bool is_shrunk = false;

    /// The counts of a function that is no invariant mean nothing, so they are left out.
    std::string text() const {
        if (split)
            return "It is not an invariant. These are isomorphic, with " + split->size() +
                   ", and have different values:\n" + split->joined_by('\n') +
                   "\nIf the values are floats, round them, or give igh-verify a --tolerance.\n";
        std::string const table = experiments::family_table(families, result).aligned();
        return !pair ? table
                     : table + "\nThe " + (is_shrunk ? "shrunk" : "smallest") + " pair has " +
                           pair->size() + ":\n" + pair->joined_by('\n') + '\n';
    }

    std::string json(std::string_view invariant) const {
        std::string out = R"({"invariant":)";
        io::append_json_string(out, invariant);
        out += R"(,"families":[)";
        for (std::size_t i = 0; i < families.size() && !split; ++i) {
            io::append_json_string(out += i == 0 ? R"({"family":)" : R"(,{"family":)",
                                   families[i].name);
            auto const [classes, values] = result.scores[i];
            for (auto const& [key, number] : {std::pair<char const*, std::uint64_t>{
                                                  "vertices", families[i].graphs.at(0).order()},
                                              {"classes", classes},
                                              {"values", values},
                                              {"lost", classes - values},
                                              {"pairs", result.pairs[i]}})
                out.append(",\"").append(key).append("\":") += std::to_string(number);
            out += '}';
        }
        auto const listed = [](std::optional<witness> const& found) {
            return found ? '[' + found->joined_by(',') + ']' : "null";
        };
        return out + R"(],"smallest_pair":)" + listed(pair) + R"(,"split":)" + listed(split) +
               "}\n";
    }
};

int run(cli::arguments const& given) {
    request r;
    bool shrinking = false;
    bool json = false;
    std::string path;
    cli::options o(
        "igh-adversary [OPTIONS] [FILE...]",
        "Searches a family of graphs, or those in the files, for different ones that "
        "share a value.\n"
        "Prints a table and the smallest pair; each is confirmed by canonical form. The "
        "status is 1\n"
        "if there is one, or if a renumbered copy gets another value. - is standard input.",
        "igh-adversary --family biregular --max-vertices 10 -o pairs.jsonl");
    o.operands(r.files);
    o.text("family", "NAME,...", r.kind,
           "biregular (default): the paper's two layers; covers: twisted two-fold covers of DAGs; "
           "cfi: Cai-Furer-Immerman; multipede: rigid graphs that refinement cannot split. "
           "Undirected are graphs: all simple ones; graph8c; regular; csl: circular skip links; "
           "strongly-regular; undirected-cfi; and undirected: all of these");
    o.number("max-vertices", r.max_vertices,
             "all members up to this size (default 16, 12, 72 and 242, and 8 for graphs)", 1, 4096);
    o.number("left", r.shape.left, "one biregular shape: the size of the first layer,", 1);
    o.number("right", r.shape.right, "that of the second,", 1);
    o.number("degree", r.shape.degree, "and the edges from each vertex of the first", 1);
    o.number("random", r.draws, "draw this many of that shape instead of listing all", 1,
             1'000'000);
    o.number("seed", r.seed, "for --random and the multipedes (default 0)");
    o.flag("shrink", shrinking, "make the smallest pair smaller until no step can");
    o.flag("json", json, "print one JSON object");
    experiments::candidate const invariant(o);
    o.text("output,o", "FILE", path, "save the colliding groups, or the shrunk pair, as jsonl");
    o.warn_of_repeats();
    o.parse(given);

    cli::stopwatch const clock;
    any_invariant f = invariant.make();
    outcome found;
    found.families = families_of(r);
    try {
        found.result = attack(found.families, f);
    } catch (not_an_invariant const& e) {
        found.split = {e.graphs, e.values};
    }
    auto& groups = found.result.groups;
    found.is_shrunk = shrinking && !groups.empty();
    if (found.is_shrunk)
        groups = find_confusion(shrink({groups[0].graphs[0], groups[0].graphs[1]}, f), f).groups;
    if (!groups.empty())
        found.pair = {{groups[0].graphs[0], groups[0].graphs[1]},
                      {groups[0].value, groups[0].value}};
    if (!path.empty()) {
        cli::output file = cli::json_lines_output(path, r.files);
        file.write(found.split ? found.split->joined_by('\n') + '\n'
                               : experiments::as_jsonl(groups));
        file.commit();
    }
    std::string const name(f.info().name);
    cli::print(json ? found.json(name) : found.text());
    cli::summarize((found.split
                        ? name + " is not an invariant"
                        : cli::counted(groups.size(), "group") + " that " + name + " confuses") +
                   ", " + cli::rounded(clock.seconds()) + " s");
    if (std::ranges::count(r.files, "-") == 0)
        experiments::warn_of_unread_input();
    return found.split || found.pair ? cli::no : cli::yes;
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-adversary", argc, argv, run);
}
