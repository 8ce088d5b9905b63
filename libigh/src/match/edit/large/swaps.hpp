#pragma once

#include "joint_graph.hpp"

namespace igh::detail {

/// Improves a complete matching by chains of swaps, as Kernighan and Lin improve a partition. A
/// chain starts at the `edited` vertices, which are sorted. Each next swap mends an arc that an
/// earlier one has broken, and the chain is kept as far as it was cheapest. So it can exchange two
/// short branches, where no single swap would pay. Returns the steps taken.
std::size_t improve_by_swaps(joint_graph const& graph, matching& partners,
                             std::span<vertex_id const> edited);

} // namespace igh::detail
