#pragma once

#include "target_cells.hpp"

namespace igh::detail {

/// A few cells that cut a long chain of undecided cells in half, by ascending position. Once they
/// are decided, the halves are separate branches. A search that works along the chain instead has
/// a level for each few cells, and goes down all the remaining levels again after each tie.
///
/// It looks at the cells that are linked with the first, and returns none unless they are such a
/// chain. The partition must be stable. O(n + the edges of one vertex of each cell).
std::vector<position_range> thin_cut(search_graph const& g, partition const& cells);

} // namespace igh::detail
