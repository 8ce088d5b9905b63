#pragma once

#include "partition.hpp"

namespace igh::detail {

/// Splits one of the largest cells of a stable partition by what refinement cannot see, and refines
/// again. Returns whether one has split.
///
/// Refinement sees a graph as a tree, so it is stuck on a regular graph. This counts a vertex's
/// walks of two steps to each other vertex, which shows triangles, squares, and an edge that is out
/// of place. In a dense graph it then counts cliques of four, which tell strongly regular graphs
/// apart. Whether the time is worth it depends on the cells alone, so a form stays canonical.
bool split_by_short_cycles(search_graph const& g, partition& cells);

} // namespace igh::detail
