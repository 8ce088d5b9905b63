// A seeded search for the pairs of graphs on which `compare` falls far behind its peers.

#include "contest.hpp"
#include "support/edits.hpp"
#include "support/lookalikes.hpp"
#include "support/workloads.hpp"

#include <igh/study/families.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace igh::bench {
namespace {

using namespace igh::test;

constexpr double most_times_the_peers = 1.5;
constexpr double least_mean_speed = 2;

/// In seconds. A peer that takes less is counted as taking this.
constexpr double shortest_time_that_counts = 0.01;

constexpr std::uint64_t seeds = 2;

struct family {
    std::string name; ///< With n for the size.
    std::vector<unsigned> sizes;
    std::function<colored_graph(unsigned n)> make;
};

/// Half of them twisted, which refinement does not see.
colored_graph cfi_graphs(unsigned count) {
    auto const pair = cfi_pair(moebius_ladder(4));
    colored_graph g;
    for (unsigned i = 0; i < count; ++i)
        g = disjoint_union(std::move(g), undirected_inside(pair.at(i % 2)));
    return g;
}

std::vector<family> families(random_engine& random) {
    auto const layers = [&](unsigned width, unsigned degree) {
        return [=, &random](unsigned n) { return random_layers(n, width, degree, random); };
    };
    return {{"join of 2 unions of n strongly regular graphs",
             {3, 5, 7, 12},
             [](unsigned n) { return nested_joins({n, 2}); }},
            {"join of n unions of 3", {3, 5}, [](unsigned n) { return nested_joins({3, n}); }},
            {"n levels of unions and joins",
             {3, 4, 5},
             [](unsigned n) { return nested_joins(std::vector(n, 2U)); }},
            {"join of 2 unions of n, as a DAG",
             {2, 3},
             [](unsigned n) { return as_dag(nested_joins({n, 2})); }},
            {"join of 2 unions of n CFI graphs",
             {2, 4},
             [](unsigned n) { return complete_join(cfi_graphs(n), cfi_graphs(n)); }},
            {"n random layers of width 4, degree 2", {1000, 4000, 10000}, layers(4, 2)},
            {"n random layers of width 4, degree 3", {5000}, layers(4, 3)},
            {"n random layers of width 6, degree 2", {5000}, layers(6, 2)},
            {"directed torus of n x n", {40, 100}, directed_torus},
            {"4 rings of n", {500, 2500}, [](unsigned n) { return band(4, n); }},
            {"Latin square of order n",
             {8, 12, 16, 20},
             [&](unsigned n) { return latin_square_graph(n, random); }},
            {"Paley graph on n", {101, 401}, paley_graph},
            {"projective plane of order n", {7, 13}, projective_plane},
            {"CFI over n rungs",
             {50, 200},
             [&](unsigned n) { return cfi_pair(moebius_ladder(n)).at(random() % 2); }},
            {"multipede of n bits",
             {100, 200},
             [&](unsigned n) { return multipede_pair(n, random())[0]; }},
            {"random regular graph on n",
             {1000, 10000},
             [&](unsigned n) { return random_regular(n, 3, random); }},
            {"random cubic graph on n",
             {50'000},
             [&](unsigned n) { return featureless_graphs(n, random).at("regular"); }},
            {"biregular n + n, degree 3",
             {1000, 5000},
             [&](unsigned n) { return random_biregular_graph({n, n, 3}, random()); }},
            {"random lift of a lift of a DAG on n",
             {100, 1000},
             [&](unsigned n) {
                 return random_lift(random_lift(random_dag(n, 2 * n, 1, random), 2, random), 4,
                                    random);
             }},
            {"FFT butterfly of n stages", {7, 9}, fft_butterfly},
            {"product of n x n matrices", {10, 20}, matrix_product},
            {"n x n stencil on a torus, 10 steps",
             {15, 30},
             [](unsigned n) { return torus_stencil(n, 10); }},
            {"attention of n tokens", {10, 24}, [](unsigned n) { return attention(n, 2, 2); }},
            {"n shuffles of 8", {20, 200}, [](unsigned n) { return shuffles(8, n); }},
            {"a job for each pair of n", {40, 120}, pair_jobs},
            {"sweep of n x n x n", {10, 20}, [](unsigned n) { return sweep({n, n, n}); }}};
}

double counted_ratio(comparison const& found) {
    return found.ours / std::max(found.theirs, shortest_time_that_counts);
}

struct worst_case {
    std::string name;
    comparison found{.theirs = 1};
    std::vector<double> speeds{}; // Of all cases. A peer that was stopped counts with that time.

    /// A case counts with the better of two runs, or the worst would be the machine's worst moment.
    void consider(std::string const& its_name, colored_graph const& g, colored_graph const& h,
                  std::optional<bool> are_isomorphic) {
        auto const measure = [&] {
            return compare_beside_peers(g, h, are_isomorphic, 2 * least_mean_speed);
        };
        comparison latest = measure();
        if (counted_ratio(latest) > std::max(1.0, counted_ratio(found)))
            latest = std::ranges::min(latest, measure(), {}, counted_ratio);
        if (counted_ratio(latest) > counted_ratio(found))
            std::tie(name, found) = std::tie(its_name, latest);
        speeds.push_back(1 / latest.ratio());
    }
};

} // namespace

/// Two crossed edges leave the degrees, but take away most of the symmetry. Such a graph is hard in
/// other ways than the whole one, so both are compared with a shuffled copy, and with each other.
void cliffs(report& out) {
    random_engine random;
    std::vector<double> logarithms;
    for (auto const& [name, sizes, make] : families(random)) {
        worst_case worst;
        for (unsigned const n : sizes) {
            for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
                random.seed(seed);
                colored_graph const g = shuffled(make(n), random);
                colored_graph const h = shuffled(with_two_edges_crossed(g, random), random);
                auto const which = ": n = " + std::to_string(n) + ", seed " + std::to_string(seed);
                worst.consider(which + ", shuffled", g, shuffled(g, random), true);
                worst.consider(which + ", crossed and shuffled", h, shuffled(h, random), true);
                worst.consider(which + ", against crossed", g, h, std::nullopt);
            }
        }
        out.at_most(name + worst.name, worst.found.shown_ours(), worst.found.shown_theirs(),
                    counted_ratio(worst.found), most_times_the_peers);
        std::ranges::transform(worst.speeds, std::back_inserter(logarithms),
                               [](double speed) { return std::log(speed); });
    }
    out.at_least("the geometric mean of all speeds, none counted above 4", "", "",
                 std::exp(std::reduce(logarithms.begin(), logarithms.end()) /
                          static_cast<double>(logarithms.size())),
                 least_mean_speed);
}

} // namespace igh::bench
