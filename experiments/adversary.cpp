// Which graphs does an invariant confuse?

#include "cli/listing_output.hpp"
#include "invariant_command.hpp"
#include "reports.hpp"

#include <igh/io/read.hpp>

namespace {

using namespace igh;

struct request {
    std::string kind = "biregular";
    biregular_shape shape{0, 0, 0};
    unsigned max_vertices = 0;
    std::uint64_t draws = 0;
    std::uint64_t seed = 0;
    cli::arguments files;
};

std::vector<family> families_of(request const& r) {
    auto const up_to = [&](unsigned by_default) {
        return r.max_vertices != 0 ? r.max_vertices : by_default;
    };
    if (r.shape.left != 0 || r.shape.right != 0 || r.shape.degree != 0 || r.draws != 0) {
        if (r.kind != "biregular" || !r.files.empty() || r.shape.left == 0 || r.shape.right == 0 ||
            r.shape.degree == 0)
            throw input_error("--left, --right and --degree go together, for the biregular family, "
                              "and --random needs them");
        return {r.draws == 0 ? biregular_family(r.shape)
                             : random_biregular_family(r.shape, r.draws, r.seed)};
    }
    if (!r.files.empty()) {
        family given{"given", {}};
        for (std::string const& file : r.files)
            for (io::record& record : io::read_file(file))
                given.graphs.push_back(std::move(record.graph));
        if (given.graphs.empty())
            throw input_error("the files have no graph");
        return {given};
    }
    if (r.kind == "biregular")
        return biregular_families(up_to(16));
    if (r.kind == "covers")
        return cover_families(up_to(12));
    if (r.kind == "cfi")
        return cfi_families(up_to(72));
    if (r.kind == "multipede")
        return multipede_families(up_to(242), r.seed);
    throw input_error("there is no family " + repr(r.kind) +
                      "; choose from biregular, covers, cfi, multipede");
}

int run(cli::arguments const& given) {
    request r;
    bool shrinking = false;
    std::string path;
    cli::options o("igh-adversary [OPTIONS] [FILE...]",
                   "Searches a family of graphs, or those in the files, for different ones that "
                   "share a value.\n"
                   "Prints a table and the smallest pair; each is confirmed by canonical form. The "
                   "status is 1\n"
                   "if there is one.");
    o.operands(r.files);
    o.text("family", "NAME", r.kind,
           "biregular (default): the paper's two layers; covers: twisted two-fold covers of DAGs; "
           "cfi: Cai-Furer-Immerman; multipede: rigid graphs that refinement cannot split");
    o.number("max-vertices", r.max_vertices,
             "all members up to this size (default 16, 12, 72 and 242)", 1, 4096);
    o.number("left", r.shape.left, "one biregular shape: the size of the first layer,", 1);
    o.number("right", r.shape.right, "that of the second,", 1);
    o.number("degree", r.shape.degree, "and the edges from each vertex of the first", 1);
    o.number("random", r.draws, "draw this many of that shape instead of listing all", 1,
             1'000'000);
    o.number("seed", r.seed, "for --random and the multipedes (default 0)");
    o.flag("shrink", shrinking, "make the smallest pair smaller until no step can");
    experiments::candidate const invariant(o);
    o.text("output,o", "FILE", path, "save the colliding groups, or the shrunk pair, as jsonl");
    o.parse(given);

    cli::stopwatch const clock;
    any_invariant f = invariant.make();
    auto const families = families_of(r);
    attack_result result = attack(families, f);
    auto& groups = result.groups;
    if (shrinking && !groups.empty())
        groups = find_confusion(shrink({groups[0].graphs[0], groups[0].graphs[1]}, f), f).groups;
    if (!path.empty()) {
        output_file file(path);
        file.write(experiments::as_jsonl(groups));
        file.commit();
    }
    std::string text = experiments::family_table(families, result).aligned();
    if (!groups.empty()) {
        auto const& [value, graphs] = groups[0];
        text += std::string("\nThe ") + (shrinking ? "shrunk" : "smallest") + " pair has " +
                std::to_string(graphs[1].order()) + " vertices and " +
                cli::counted(graphs[1].edges.size(), "edge") + ":\n" +
                cli::as_json(graphs[0], value) + '\n' + cli::as_json(graphs[1], value) + '\n';
    }
    cli::print(text);
    cli::summarize(cli::counted(groups.size(), "group") + " that " + std::string(f.info().name) +
                   " confuses, " + cli::rounded(clock.seconds()) + " s");
    return groups.empty() ? cli::yes : cli::no;
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-adversary", argc, argv, run);
}
