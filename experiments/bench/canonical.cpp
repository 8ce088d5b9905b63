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

/// Shuffled, so that no program gains from a lucky numbering.
colored_graph instance(maker const& make) {
    random_engine random(1);
    return shuffled(make(random), random);
}

/// Every run has a fresh process, or a small graph would find its memory mapped and cached where a
/// large one does not.
template <class Prepare>
timing time_once(maker const& make, Prepare prepare) {
    auto const measure = [&] {
        colored_graph const g = instance(make);
        std::function<void()> const work = prepare(g);
        ::alarm(patience);
        cli::stopwatch const clock;
        work();
        return clock.seconds();
    };
    return in_child(patience + 5, measure);
}

void keep_best(timing& best, timing run) {
    if (run && (!best || *run < *best))
        best = run;
}

template <class Prepare>
timing time_on(maker const& make, Prepare prepare) {
    timing best;
    cli::stopwatch const total;
    for (int round = 0; round < 9 && total.seconds() < 2; ++round)
        keep_best(best, time_once(make, prepare));
    return best;
}

std::function<void()> our_form(colored_graph const& g) {
    return [&g] { canonizer().form(g); };
}

/// Adds rows with what a graph costs against one of a tenth its size. The two take turns.
void growth(report& out, std::string const& what, maker const& small, maker const& large) {
    std::array<timing, 2> best;
    for (int round = 0; round < 7; ++round) {
        keep_best(best[0], time_once(small, our_form));
        keep_best(best[1], time_once(large, our_form));
    }
    out.at_most("  time " + what, shown(best[1]), shown(best[0]),
                best[1].value_or(patience) / best[0].value_or(patience), 15);
    auto const megabytes = [](maker const& make) {
        return in_child(0, [&] { return megabytes_taken_by(our_form(instance(make))); }).value();
    };
    double const less = megabytes(small);
    double const more = megabytes(large);
    out.at_most("  memory " + what, cli::rounded(more) + " MB", cli::rounded(less) + " MB",
                more / less, 11);
}

/// Adds a row with all the peers' times, and returns ours.
timing contest(report& out, std::string const& what, maker const& make, bool is_target) {
    timing const ours = time_on(make, our_form);
    std::array<timing, 3> theirs;
    if (random_engine random(1); make(random).order() <= 50000) // The matrix takes n^2 bits.
        theirs[0] = time_on(make, [](colored_graph const& g) {
            return [peer = dense_nauty(g), result = dense_nauty::result()]() mutable {
                peer.run(result);
            };
        });
    theirs[1] = time_on(make, [](colored_graph const& g) {
        return [peer = sparse_nauty(g)]() mutable {
            peer.run(sparse_nauty::mode::directed_with_invariant);
        };
    });
    // nauty gets the better of its two ways to take a digraph.
    timing const layered = time_on(make, [](colored_graph const& g) {
        return [peer = sparse_nauty(as_undirected(g))]() mutable {
            peer.run(sparse_nauty::mode::undirected);
        };
    });
    if (layered)
        theirs[1] = std::min(*layered, theirs[1].value_or(patience));
    theirs[2] = time_on(make, [](colored_graph const& g) {
        return [peer = bliss_graph(g)]() mutable { peer.run(); };
    });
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
        growth(out, "/ that of a tenth", of_size(f.size / 10), of_size(f.size));
        if (f.size == 10000) {
            growth(out, "of ten times as many / this", of_size(f.size), of_size(10 * f.size));
            out.at_most("  seconds", shown(ours), "", ours.value_or(patience), 1);
        }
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
             {"jobs for 300 x 24", [](random_engine&) { return job_grid(300, 24); }},
             {"jobs for 150 x 150", [](random_engine&) { return job_grid(150, 150); }}})
        contest(out, name, make, false);
}

} // namespace igh::bench
