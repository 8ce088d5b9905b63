#pragma once

// What becomes of a graph's edges when its vertices are renumbered.

#include "isomorphism/refinement/search_graph.hpp"
#include "system/table_block.hpp"

namespace igh::detail {

/// Sets `edges` to those of `g` between places in `ordering`, sorted.
void sorted_edges(search_graph const& g, std::span<vertex_id const> ordering,
                  std::vector<edge>& edges, std::vector<vertex_id>& workspace);

/// The same from a list of edges, by two passes of a counting sort. No access waits for another,
/// which suits a large sparse graph.
void sorted_edges(std::span<edge const> given, std::span<vertex_id const> ordering,
                  std::vector<edge>& edges, table_block& workspace);

/// The moves of the permutation that takes one ordering to the other.
std::vector<edge> moves_between(std::span<vertex_id const> from, std::span<vertex_id const> to);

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
