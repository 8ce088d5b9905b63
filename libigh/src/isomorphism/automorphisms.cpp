#include "general_form.hpp"

#include <igh/graph/adjacency.hpp>
#include <igh/isomorphism/automorphisms.hpp>

#include <algorithm>
#include <map>
#include <tuple>

namespace igh::detail {
namespace {

/// Calls `visit(p)` once for each time that the prime p divides `number`.
template <class Visit>
void for_each_prime_factor(std::uint32_t number, Visit visit) {
    for (std::uint32_t p = 2; p <= number / p; ++p)
        for (; number % p == 0; number /= p)
            visit(p);
    if (number > 1)
        visit(number);
}

} // namespace

std::vector<vertex_moves<vertex_id>> label_with_generators(colored_graph const& g,
                                                           search_options const& options,
                                                           canonical_labeling& labeling) {
    std::vector<vertex_moves<vertex_id>> generators;
    for (auto const& found : general_canonizer(options).label(g, labeling, true)) {
        auto& moves = generators.emplace_back();
        for (auto const [v, image] : found)
            moves.emplace_back(v, image);
        std::ranges::sort(moves);
    }
    return generators;
}

/// k edges that are alike can be exchanged in k! ways. The order is a list of factors that k! need
/// not divide one by one, so the division goes prime by prime.
void discount_parallel_edges(colored_graph const& g, canonical_labeling& labeling) {
    adjacency const around(g);
    std::map<std::tuple<vertex_id, vertex_id, color>, std::uint32_t> copies;
    std::vector<std::size_t> surplus(g.order() + 1); // The exponent of each prime.
    for (vertex_id v = 0; v < g.order(); ++v) {
        auto const tails = around.predecessors(v);
        auto const heads = around.successors(v);
        if (g.colors[v].is_edge() && tails.size() == 1 && heads.size() == 1)
            for_each_prime_factor(++copies[{tails[0], heads[0], g.colors[v]}],
                                  [&](std::uint32_t p) { ++surplus[p]; });
    }
    for (std::uint32_t& factor : labeling.group_order_factors) {
        for_each_prime_factor(factor, [&](std::uint32_t p) {
            if (surplus[p] > 0) {
                --surplus[p];
                factor /= p;
            }
        });
    }
}

} // namespace igh::detail
