// Canonical forms beside nauty and bliss. The peers get their input converted beforehand.

#include "bench.hpp"
#include "support/graphs.hpp"
#include "support/peers.hpp"

#include <igh/isomorphism/canonical.hpp>
#include <igh/space/orderly.hpp>
#include <igh/study/families.hpp>

#include <unistd.h>

#include <algorithm>

namespace igh::bench {
namespace {

using namespace igh::test;
using maker = std::function<colored_graph(random_engine&)>;

constexpr unsigned patience = 10; // Seconds.

/// Each graph is shuffled, so that no program gains from a lucky numbering. Every run has a fresh
/// process, or a small graph would find its memory mapped and cached where a large one does not.
template <class Prepare>
child_result time_on(maker const& make, Prepare prepare) {
    child_result best;
    cli::stopwatch const total;
    for (int round = 0; round < 9 && total.seconds() < 2; ++round) {
        child_result const run = in_child(patience + 5, [&] {
            random_engine random(1);
            colored_graph const g = shuffled(make(random), random);
            std::function<void()> const work = prepare(g);
            ::alarm(patience);
            cli::stopwatch const clock;
            work();
            return clock.seconds();
        });
        if (run.seconds && (!best.seconds || *run.seconds < *best.seconds))
            best = run;
    }
    return best;
}

child_result ours_on(maker const& make) {
    return time_on(make, [](colored_graph const& g) { return [&g] { canonizer().form(g); }; });
}

/// Adds a row with all the peers' times, and returns ours.
timing contest(report& out, std::string const& what, maker const& make, bool is_target) {
    timing const ours = ours_on(make).seconds;
    std::array<timing, 3> theirs;
    if (random_engine random(1); make(random).order() <= 50000) // The matrix takes n^2 bits.
        theirs[0] = time_on(make, [](colored_graph const& g) {
                        return [peer = dense_nauty(g), result = dense_nauty::result()]() mutable {
                            peer.run(result);
                        };
                    }).seconds;
    theirs[1] = time_on(make, [](colored_graph const& g) {
                    return [peer = sparse_nauty(g)]() mutable {
                        peer.run(sparse_nauty::mode::directed_with_invariant);
                    };
                }).seconds;
    // nauty gets the better of its two ways to take a digraph.
    timing const layered = time_on(make, [](colored_graph const& g) {
                               return [peer = sparse_nauty(as_undirected(g))]() mutable {
                                   peer.run(sparse_nauty::mode::undirected);
                               };
                           }).seconds;
    if (layered)
        theirs[1] = std::min(*layered, theirs[1].value_or(patience));
    theirs[2] = time_on(make, [](colored_graph const& g) {
                    return [peer = bliss_graph(g)]() mutable { peer.run(); };
                }).seconds;
    double fastest = patience;
    for (timing const t : theirs)
        fastest = std::min(fastest, t.value_or(patience));
    std::string const peers = "dense " + shown(theirs[0]) + ", sparse " + shown(theirs[1]) +
                              ", bliss " + shown(theirs[2]);
    double const ratio = fastest / ours.value_or(patience);
    if (is_target)
        out.at_least(what, shown(ours), peers, ratio, 1);
    else
        out.table.add(what, shown(ours), peers, cli::rounded(ratio), "",
                      ratio >= 1 ? "win" : "loss");
    return ours;
}

void cells(report& out) {
    std::vector<colored_graph> graphs;
    enumerate({}, [&](small_graph const& g) { graphs.push_back(to_graph(g)); });
    std::vector<dense_nauty> dense(graphs.begin(), graphs.end());
    std::vector<sparse_nauty> sparse(graphs.begin(), graphs.end());
    std::vector<bliss_graph> bliss(graphs.begin(), graphs.end());
    canonizer labeler;
    dense_nauty::result result;
    auto const times = race(
        3, {[&] { std::ranges::for_each(graphs, [&](auto const& g) { labeler.form(g); }); },
            [&] { std::ranges::for_each(dense, [&](auto& g) { g.run(result); }); },
            [&] {
                std::ranges::for_each(sparse, [](auto& g) { g.run(sparse_nauty::mode::directed); });
            },
            [&] { std::ranges::for_each(bliss, [](auto& g) { g.run(); }); }});
    out.at_least("the 423,624 cells", shown(times[0]),
                 "dense " + shown(times[1]) + ", sparse " + shown(times[2]) + ", bliss " +
                     shown(times[3]),
                 std::min({times[1], times[2], times[3]}) / times[0], 1.5);
}

} // namespace

void canonical_forms(report& out) {
    struct sized_family {
        std::string name;
        unsigned size;
        colored_graph (*make)(unsigned, random_engine&);
    };
    for (sized_family const &f : std::vector<sized_family>{
             {"path of 10^6", 1000000, [](unsigned n, random_engine&) { return path(n); }},
             {"random DAG of 10^6", 1000000,
              [](unsigned n, random_engine& r) { return random_dag(n, 2 * n, 3, r); }},
             {"10,000 residual blocks", 10000,
              [](unsigned n, random_engine&) { return residual_blocks(n); }}}) {
        auto const of_size = [&](unsigned n) {
            return [&f, n](random_engine& r) { return f.make(n, r); };
        };
        timing const ours = contest(out, f.name, of_size(f.size), true);
        if (f.size == 10000)
            out.at_most("  seconds", shown(ours), "", ours.value_or(patience), 1);
        auto const small = ours_on(of_size(f.size / 10));
        auto const large = ours_on(of_size(f.size));
        out.at_most("  time / that of a tenth", shown(large.seconds), shown(small.seconds),
                    large.seconds.value_or(patience) / small.seconds.value_or(patience), 15);
        out.at_most("  memory / that of a tenth", cli::rounded(large.megabytes) + " MB",
                    cli::rounded(small.megabytes) + " MB", large.megabytes / small.megabytes, 11);
    }
    cells(out);
}

void hard_families(report& out) {
    auto const strongly_regular_union = [](random_engine&) {
        colored_graph g;
        for (int i = 0; i < 10; ++i)
            g = disjoint_union(disjoint_union(g, rook_graph()), shrikhande_graph());
        return g;
    };
    for (auto const& [name, make] : std::vector<std::pair<std::string, maker>>{
             {"Paley graph on 401", [](random_engine&) { return paley_graph(401); }},
             {"Paley graph on 61 as a DAG", [](random_engine&) { return as_dag(paley_graph(61)); }},
             {"10 rook and 10 Shrikhande graphs", strongly_regular_union},
             {"projective plane of order 13", [](random_engine&) { return projective_plane(13); }},
             {"CFI over 20 rungs", [](random_engine&) { return cfi_pair(moebius_ladder(20))[1]; }},
             {"CFI over 200 rungs",
              [](random_engine&) { return cfi_pair(moebius_ladder(200))[1]; }},
             {"biregular 1000+1000, degree 3",
              [](random_engine&) { return random_biregular_graph({1000, 1000, 3}, 1); }},
             {"biregular 100+100, degree 50",
              [](random_engine&) { return random_biregular_graph({100, 100, 50}, 1); }},
             {"cycle of 10^5", [](random_engine&) { return cycle(100000); }},
             {"binary tree of depth 13", [](random_engine&) { return binary_tree(13); }},
             {"jobs for 300 x 24", [](random_engine&) { return job_grid(300, 24); }}})
        contest(out, name, make, false);
}

} // namespace igh::bench
