#pragma once

// Canonical labeling starts from a partition that is cheap and usually close to discrete: by layer,
// then by a hash of the vertex's surroundings, then by color. A collision of that hash only leaves
// more work to refinement.

#include "first_cells.hpp"
#include "hash_sort.hpp"
#include "isomorphism/refinement/search_graph.hpp"

#include <igh/digest/mix.hpp>

#include <bit>

namespace igh::detail {

/// The bits of a hash of surroundings that count. The released form ignores the others.
inline constexpr std::uint64_t surroundings_bits = ~std::uint64_t{15};

/// Makes `sums[v]` a hash of the colors, layers and edges within two steps of v. `known` is as
/// long, and is overwritten. It may be the same table as `layers`.
template <class Layer>
[[gnu::always_inline]] inline void hash_surroundings(colored_graph const& g, Layer const* layers,
                                                     std::uint64_t* known, std::uint64_t* sums) {
    auto const learn = [=](std::size_t v, std::uint64_t x) {
        // Keeps the loop scalar. A vector load of two sums that were just stored would stall.
        asm("" : "+r"(x));
        x *= 0xbf58476d1ce4e5b9;
        known[v] = x ^= x >> 29;
        sums[v] = std::rotl(x, 21);
    };
    auto const exchange = [&] {
        for (edge const& e : g.edges) {
            sums[e.target] += known[e.source];
            sums[e.source] += std::rotl(known[e.target], 42);
        }
    };
    std::size_t const order = g.order();
    color const* const colors = g.colors.data();
    for (std::size_t v = 0; v < order; ++v)
        learn(v, color_key(colors[v]) + (std::uint64_t{layers[v]} << 20) + 0x9e3779b97f4a7c15);
    exchange();
    for (std::size_t v = 0; v < order; ++v)
        learn(v, sums[v]);
    exchange();
}

/// A vertex's layer is the length of the longest path that ends in it, so the order is topological.
/// The vertices on or after a cycle share one last layer.
class first_coloring {
public:
    /// The result lasts until the next call.
    first_cells operator()(colored_graph const& g, search_graph const& around);

private:
    void link_paths(search_graph const& around);
    void peel_layers(search_graph const& around);
    void split_layer(colored_graph const& g, vertex_id first, vertex_id end);

    std::vector<vertex_id> ordering_;
    std::vector<std::uint8_t> starts_cell_;
    std::vector<vertex_id> waiting_; // How many predecessors are not yet in the ordering.

    // Along a path each step would wait for the memory that the step before it named. So it reads
    // one small table, and that is fetched eight steps early.
    std::vector<vertex_id> next_;  // The only successor if it has no other predecessor, or itself.
    std::vector<vertex_id> ahead_; // `next_` eight times over.
    std::vector<std::uint64_t> hashes_;
    std::vector<std::uint64_t> sums_;
    hash_sort sort_;
};

} // namespace igh::detail
