#pragma once

// Two questions about the branches that take much less than finding them all. `joins` are the
// uniform_joins of the partition.

#include "isomorphism/search/target_cells.hpp"

namespace igh::detail {

/// Whether there is one branch, with every vertex and every edge.
bool is_one_branch(search_graph const& g, partition const& cells, std::span<edge const> joins);

/// The cells that meet a branch of more than `limit` vertices.
std::vector<position_range> cells_of_large_branches(search_graph const& g, partition const& cells,
                                                    std::span<edge const> joins, std::size_t limit);

} // namespace igh::detail
