#pragma once

#include "isomorphism/canonical_order.hpp"

namespace igh::detail {

enum class walk_result { found, impossible, given_up };

/// Seeks an isomorphism without a canonical form, between two graphs whose stable partitions have
/// cells of the same sizes. It walks down to any one leaf of the first graph's search tree, and
/// then looks for a path with the same trace in the second's. Where graphs are very symmetric,
/// nearly every try fits, and no automorphism needs to be found. Elsewhere it gives up soon.
///
/// If it has found one, the two orderings correspond. If it has given up, the cells are as they
/// were.
walk_result walk_in_step(search_graph const& g, partition& g_cells, search_graph const& h,
                         partition& h_cells, search_terms const& terms);

} // namespace igh::detail
