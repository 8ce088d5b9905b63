// Canonical labeling on the kinds of graph that people have, and on those that are built to be
// hard.

#include "contest.hpp"
#include "support/peers.hpp"
#include "support/workloads.hpp"

#include <igh/io/read.hpp>
#include <igh/isomorphism/canonical.hpp>
#include <igh/space/orderly.hpp>
#include <igh/study/families.hpp>

#include <algorithm>

namespace igh::bench {
namespace {

using namespace igh::test;

/// So that no program gains from a lucky numbering.
colored_graph mixed(colored_graph const& g, std::uint64_t seed = 1) {
    random_engine random(seed);
    return shuffled(g, random);
}

} // namespace

void cells(report& out) {
    std::vector<small_graph> cells;
    enumerate({}, [&](small_graph const& g) { cells.push_back(g); });
    std::shuffle(cells.begin(), cells.end(), random_engine(1));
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
        {[&] { std::ranges::for_each(graphs, [&](auto const& g) { labeler.label(g, labeling); }); },
         [&] { std::ranges::for_each(directed, [&](auto& g) { g.run(result); }); },
         [&] { std::ranges::for_each(by_depth, [&](auto& g) { g.run(result); }); }});
    // nauty has no call that gives less. Its sparse version, Traces and bliss are several times
    // slower here.
    out.at_least("the 423,624 cells in random order", shown(times[0]),
                 "nauty " + shown(times[1]) + ", with depths " + shown(times[2]),
                 std::min(times[1], times[2]) / times[0], 1.5);
}

void canonical_forms(report& out) {
    random_engine random(1);
    contest(out, "path of 10^6", mixed(path(1'000'000)), 1);
    contest(out, "random DAG of 10^6", mixed(random_dag(1'000'000, 2'000'000, 3, random)), 1);
    contest(out, "10,000 residual blocks", mixed(residual_blocks(10'000)), 1);
}

void circuits(report& out) {
    contest(out, "voter of 1,001", mixed(voter(1001)), 2);
    contest(out, "multiplier of 64 bits", mixed(multiplier(64)), 2);
    contest(out, "divider of 64 bits", mixed(divider(64)), 2);
}

void programs(report& out) {
    contest(out, "product of 40 x 40 matrices", mixed(matrix_product(40)), 0);
    contest(out, "attention: 48 tokens, 4 heads, 2 layers", mixed(attention(48, 4, 2)), 0);
    contest(out, "a job for each pair of 346", mixed(pair_jobs(346)), 0);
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
    contest(out, "Paley graph on 401", mixed(paley_graph(401)), 1);
    for (auto const& [name, g] : std::vector<std::pair<std::string, colored_graph>>{
             {"Paley graph on 61 as a DAG", as_dag(paley_graph(61))},
             {"projective plane of order 13", projective_plane(13)},
             {"CFI over 200 rungs", cfi_pair(moebius_ladder(200))[1]},
             {"biregular 1000+1000, degree 3", random_biregular_graph({1000, 1000, 3}, 1)},
             {"biregular 100+100, degree 50", random_biregular_graph({100, 100, 50}, 1)}})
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
            patterns_in(out, what + "patterns", mixed(r.graph));
        }
    }
}

} // namespace igh::bench
