// Canonical labeling on the kinds of graph that people have, and on those that are built to be
// hard.

#include "contest.hpp"
#include "support/peers.hpp"
#include "support/workloads.hpp"

#include <igh/io/read.hpp>
#include <igh/io/write.hpp>
#include <igh/isomorphism/canonical.hpp>
#include <igh/space/orderly.hpp>
#include <igh/study/families.hpp>

#include <algorithm>
#include <fstream>

namespace igh::bench {
namespace {

using namespace igh::test;

/// So that no program gains from a lucky numbering.
colored_graph mixed(colored_graph const& g, std::uint64_t seed = 1) {
    random_engine random(seed);
    return shuffled(g, random);
}

std::string saved(std::string const& name, colored_graph const& g) {
    std::string text;
    io::append(text, io::format::vcolg, {.graph = g}, 0);
    std::ofstream(scratch_file(name)) << text;
    return scratch_file(name);
}

/// Adds rows with what a graph's form costs against that of one a tenth its size.
void growth(report& out, std::string const& what, colored_graph const& small,
            colored_graph const& large) {
    std::array const times{our_time(small, output::form).value(),
                           our_time(large, output::form).value()};
    out.at_most("  time " + what, shown(times[1]), shown(times[0]), times[1] / times[0], 15);
    auto const megabytes = [](colored_graph const& g) {
        return in_child(0, [&] { return megabytes_taken_by([&] { canonizer().form(g); }); })
            .value();
    };
    double const less = megabytes(small);
    double const more = megabytes(large);
    out.at_most("  memory " + what, cli::rounded(more) + " MB", cli::rounded(less) + " MB",
                more / less, 11);
}

/// As they are listed, the cells in a row share their edges.
void label_cells(report& out, std::vector<small_graph> const& cells, bool is_as_listed) {
    std::vector<colored_graph> graphs;
    graphs.reserve(cells.size());
    for (small_graph const& g : cells)
        graphs.push_back(to_graph(g));
    std::vector<dense_nauty> directed(graphs.begin(), graphs.end());
    std::vector<dense_nauty> by_depth;
    by_depth.reserve(graphs.size());
    for (colored_graph const& g : graphs)
        by_depth.emplace_back(for_the_peers(g), false);
    canonizer labeler;
    canonical_labeling labeling;
    dense_nauty::result result;
    auto const times = race(
        7,
        {[&] { std::ranges::for_each(graphs, [&](auto const& g) { labeler.form(g); }); },
         [&] { std::ranges::for_each(graphs, [&](auto const& g) { labeler.label(g, labeling); }); },
         [&] { std::ranges::for_each(directed, [&](auto& g) { g.run(result); }); },
         [&] { std::ranges::for_each(by_depth, [&](auto& g) { g.run(result); }); }});
    // nauty has no call that gives less. Its sparse version, Traces and bliss are several times
    // slower here.
    std::string const peers = "nauty " + shown(times[2]) + ", with depths " + shown(times[3]);
    double const best = std::min(times[2], times[3]);
    std::string const what = is_as_listed ? "the 423,624 cells" : "the same in random order";
    out.at_least(what + ": form", shown(times[0]), peers, best / times[0], is_as_listed ? 3 : 1);
    out.at_least(what + ": labeling with orbits", shown(times[1]), peers, best / times[1], 1.5);
}

} // namespace

void cells(report& out) {
    std::vector<small_graph> all;
    enumerate({}, [&](small_graph const& g) { all.push_back(g); });
    label_cells(out, all, true);
    std::shuffle(all.begin(), all.end(), random_engine(1));
    label_cells(out, all, false);
}

void canonical_forms(report& out) {
    random_engine random(1);
    for (auto const& [what, make, size] :
         std::vector<std::tuple<std::string, std::function<colored_graph(unsigned)>, unsigned>>{
             {"path of 10^6", path, 1000000},
             {"random DAG of 10^6", [&](unsigned n) { return random_dag(n, 2 * n, 3, random); },
              1000000},
             {"10,000 residual blocks", residual_blocks, 10000}}) {
        colored_graph const g = mixed(make(size));
        contest(out, what, g, 1);
        growth(out, "/ that of a tenth", mixed(make(size / 10)), g);
    }
}

void circuits(report& out) {
    contest(out, "barrel shifter of 128 bits", mixed(barrel_shifter(7)), 2);
    contest(out, "voter of 1,001", mixed(voter(1001)), 2);
    contest(out, "multiplier of 64 bits", mixed(multiplier(64)), 2);
    contest(out, "divider of 64 bits", mixed(divider(64)), 2);
}

void programs(report& out) {
    contest(out, "FFT butterfly of 11 stages", mixed(fft_butterfly(11)), 0);
    contest(out, "product of 40 x 40 matrices", mixed(matrix_product(40)), 0);
    contest(out, "60 x 60 stencil on a torus, 20 steps", mixed(torus_stencil(60, 20)), 1);
    contest(out, "attention: 48 tokens, 4 heads, 2 layers", mixed(attention(48, 4, 2)), 0);
    for (auto const& [what, small, large] :
         std::vector<std::tuple<std::string, colored_graph, colored_graph>>{
             {"two shuffles of 173", shuffles(54, 2), shuffles(173, 2)},
             {"a job for each pair of 346", pair_jobs(109), pair_jobs(346)},
             {"sweep of 244 x 244", sweep({76, 77}), sweep({244, 244})},
             {"sweep of 39 x 39 x 39", sweep({18, 18, 18}), sweep({39, 39, 39})}}) {
        contest(out, what, mixed(large), 0);
        auto const hashing = [](std::string const& file) {
            return [file] {
                run({"igh", "hash", "-q", "--threads", "1", "--invariant", "exact", file});
            };
        };
        auto const times =
            race(7, {hashing(saved("small", mixed(small))), hashing(saved("large", mixed(large)))});
        out.at_most("  igh hash on 60,000 vertices / 6,000", shown(times[1]), shown(times[0]),
                    times[1] / times[0], 15);
    }
}

void multipedes(report& out) {
    constexpr unsigned bits = 400;
    constexpr std::uint64_t seeds = 20;
    for (bool const is_twisted : {false, true}) {
        std::vector<comparison> all;
        for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
            auto const pair = multipede_pair(bits, seed);
            all.push_back(compare_beside_peers(
                mixed(undirected_inside(pair[0])),
                mixed(undirected_inside(pair.at(is_twisted ? 1 : 0)), 2), !is_twisted, 2));
        }
        std::ranges::sort(all, {}, &comparison::ratio);
        out.at_most(std::string("compare, 4,000 vertices, ") +
                        (is_twisted ? "one twist" : "shuffled") + ": the worst of 20 seeds",
                    all.back().shown_ours(), all.back().shown_theirs(), all.back().ratio(), 2);
        comparison const& median = all[seeds / 2];
        out.table.add("  the median", median.shown_ours(), median.shown_theirs(),
                      cli::rounded(median.ratio()), "", "");
    }
    contest(out, "label one of them", mixed(undirected_inside(multipede_pair(bits, 1)[0])), 0);
}

void hard_families(report& out) {
    colored_graph strongly_regular;
    for (int i = 0; i < 10; ++i)
        strongly_regular =
            disjoint_union(disjoint_union(strongly_regular, rook_graph()), shrikhande_graph());
    contest(out, "Paley graph on 401", mixed(paley_graph(401)), 1);
    for (auto const& [name, g] : std::vector<std::pair<std::string, colored_graph>>{
             {"Paley graph on 61 as a DAG", as_dag(paley_graph(61))},
             {"10 rook and 10 Shrikhande graphs", strongly_regular},
             {"projective plane of order 13", projective_plane(13)},
             {"CFI over 20 rungs", cfi_pair(moebius_ladder(20))[1]},
             {"CFI over 200 rungs", cfi_pair(moebius_ladder(200))[1]},
             {"biregular 1000+1000, degree 3", random_biregular_graph({1000, 1000, 3}, 1)},
             {"biregular 100+100, degree 50", random_biregular_graph({100, 100, 50}, 1)},
             {"cycle of 10^5", cycle(100000)},
             {"binary tree of depth 13", binary_tree(13)}})
        contest(out, name, mixed(g), 0);
}

void files(report& out, cli::arguments const& paths) {
    for (std::string const& path : paths) {
        for (io::record const& r : io::read_file(path)) {
            std::string const what = io::on_one_line(r.label.substr(r.label.rfind('/') + 1)) +
                                     ", " + std::to_string(r.graph.order()) + " vertices: ";
            if (r.graph.order() == 0)
                continue;
            contest(out, what + "labeling with orbits", mixed(r.graph), 0);
            contest(out, what + "form", mixed(r.graph), 0, output::form);
        }
    }
}

} // namespace igh::bench
