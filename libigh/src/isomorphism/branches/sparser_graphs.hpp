#pragma once

// Two ways to leave out most edges of a dense graph, and keep the automorphisms that keep its
// cells. The partition must be stable, and stays so.

#include "isomorphism/refinement/partition.hpp"

#include <memory>

namespace igh::detail {

/// The graph without its uniform joins between different cells, or null unless that halves it. It
/// has the same branches, for this partition and any finer one. `joins` are the uniform_joins.
std::unique_ptr<search_graph> without_joins(search_graph const& g, partition const& cells,
                                            std::span<edge const> joins);

/// Wherever at least half of the possible edges from one cell to another or to itself are there,
/// the result has the missing ones in their place. Graphs that are joined completely thus become
/// separate branches. Null unless those edges may be most of the graph, or if some are parallel.
std::unique_ptr<search_graph> complement_dense_joins(search_graph const& g, partition const& cells);

} // namespace igh::detail
