#pragma once

#include "isomorphism/canonical_order.hpp"

namespace igh::detail {

/// The member of a target cell with the greatest trace, among a sample of them.
///
/// A depth-first search goes through all that is below its first child before it sees that another
/// is better. Where that happens at every level, the work doubles with each. An attention layer is
/// such a graph: refinement cannot tell a token's score for itself from that for another. Traces
/// avoids it by going breadth-first (Piperno, 2008), and a sample does nearly as well.
vertex_id promising_child(search_graph const& g, partition& cells, vertex_id target,
                          search_terms const& terms);

} // namespace igh::detail
