#pragma once

// What becomes of a graph's edges when its vertices are renumbered.

#include "search_graph.hpp"

namespace igh::detail {

/// Sets `edges` to those of `g` between places in `row`, sorted.
void sorted_edges(search_graph const& g, std::vector<vertex_id> const& row,
                  std::vector<edge>& edges, std::vector<vertex_id>& workspace);

/// Tells whether a permutation keeps the edges of a graph. It reads the edges at the moved
/// vertices, or all of them if most vertices move.
class automorphism_test {
public:
    explicit automorphism_test(search_graph const& g);

    /// The permutation takes the source of each move to its target, and fixes the other vertices.
    bool operator()(std::span<edge const> moves);

private:
    bool maps_onto(std::span<vertex_id const> from, std::span<vertex_id const> to);

    search_graph const& g_;
    std::vector<vertex_id> image_;      // The identity between calls.
    std::vector<std::int32_t> surplus_; // Zero between calls.
};

} // namespace igh::detail
