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

/// What a vertex knows of its surroundings. An edge reads `known` at one end and adds to `sum` at
/// the other, both ways, so the two lie side by side.
struct surroundings {
    std::uint64_t known;
    std::uint64_t sum;

    std::uint64_t hash() const { return sum >> (64 - surroundings_bits); }
};

/// Makes `table[v].hash()` a hash of the colors, layers and edges within two steps of v.
template <class LayerOf>
[[gnu::always_inline]] inline void hash_surroundings(colored_graph const& g, LayerOf layer_of,
                                                     surroundings* table) {
    auto const learn = [table](std::size_t v, std::uint64_t x) {
        x *= 0xbf58476d1ce4e5b9;
        x ^= x >> 29;
        table[v] = {x, std::rotl(x, 21)};
    };
    auto const exchange = [&] {
        for (auto const [source, target] : g.edges) {
            table[target].sum += table[source].known;
            table[source].sum += std::rotl(table[target].known, 42);
        }
    };
    std::size_t const order = g.order();
    color const* const colors = g.colors.data();
    for (std::size_t v = 0; v < order; ++v)
        learn(v, color_key(colors[v]) + (std::uint64_t{layer_of(v)} << 20) + 0x9e3779b97f4a7c15);
    exchange();
    for (std::size_t v = 0; v < order; ++v)
        learn(v, table[v].sum);
    exchange();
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
    std::vector<surroundings> surroundings_;
    hash_sort sort_;
    layer_sweeps sweeps_;
};

} // namespace igh::detail
