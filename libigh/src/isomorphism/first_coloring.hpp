#pragma once

// Canonical labeling starts from a partition that is cheap and usually close to discrete: by layer,
// then by a hash of the vertex's surroundings, then by color. A collision of that hash only leaves
// more work to refinement.

#include "hash_sort.hpp"
#include "layer_sweeps.hpp"
#include "partition.hpp"

#include <igh/digest/mix.hpp>
#include <igh/isomorphism/canonical.hpp>

#include <bit>

namespace igh::detail {

/// The hash has this many bits, so that a layer below 16 fits above it.
inline constexpr int surroundings_bits = 60;

/// Sets `hashes[v]` from the colors, layers and edges within two steps of v. On entry it holds the
/// layer of v. `sums` is as long, and is overwritten.
[[gnu::always_inline]] inline void hash_surroundings(colored_graph const& g, std::uint64_t* hashes,
                                                     std::uint64_t* sums) {
    auto const scramble = [](std::uint64_t x) {
        x *= 0xbf58476d1ce4e5b9;
        return x ^ x >> 29;
    };
    std::size_t const order = g.order();
    for (std::size_t v = 0; v < order; ++v)
        hashes[v] = scramble(color_key(g.colors[v]) + (hashes[v] << 20) + 0x9e3779b97f4a7c15);
    for (int round = 0; round < 2; ++round) {
        for (std::size_t v = 0; v < order; ++v)
            sums[v] = std::rotl(hashes[v], 21);
        for (auto const [source, target] : g.edges) {
            sums[target] += hashes[source];
            sums[source] += std::rotl(hashes[target], 42);
        }
        for (std::size_t v = 0; v < order; ++v)
            hashes[v] = round == 0 ? scramble(sums[v]) : sums[v] >> (64 - surroundings_bits);
    }
}

/// A vertex's layer is the length of the longest path that ends in it, so the order is topological.
/// The vertices on or after a cycle share one last layer.
class first_coloring {
public:
    /// Returns true if all vertices differ, and then `row()` is their order. Else `set` gives the
    /// cells.
    bool by_surroundings(colored_graph const& g, adjacency const& around);

    /// The same by layer_sweeps, which need no adjacency.
    bool by_sweeps(colored_graph const& g);

    std::vector<vertex_id> const& row() const { return row_; }
    void set(partition& cells) const {
        cells.assign(row_, [&](vertex_id i) { return starts_cell_[i] != 0; });
    }

private:
    void link_paths(adjacency const& around);
    void peel_layers(adjacency const& around);
    template <class HashOf>
    void split_layer(colored_graph const& g, vertex_id first, vertex_id end, HashOf hash_of);
    bool is_discrete() const;

    std::vector<vertex_id> row_;
    std::vector<std::uint8_t> starts_cell_;
    std::vector<vertex_id> waiting_; // How many predecessors are not yet in the row.

    // Along a path each step would wait for the memory that the step before it named. So it reads
    // one small table, and that is fetched eight steps early.
    std::vector<vertex_id> next_;  // The only successor if it has no other predecessor, or itself.
    std::vector<vertex_id> ahead_; // `next_` eight times over.
    std::vector<std::uint64_t> hashes_;
    std::vector<std::uint64_t> sums_;
    hash_sort sort_;
    layer_sweeps sweeps_;
};

/// The canonical form of a graph of up to 16 vertices without parallel edges, if the first coloring
/// leaves nothing but twins to decide. It works on bit rows and allocates nothing but `form`.
bool small_canonical_form(colored_graph const& g, colored_graph& form);

/// The same for the labeling.
bool small_canonical_labeling(colored_graph const& g, canonical_labeling& labeling);

} // namespace igh::detail
