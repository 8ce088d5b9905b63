#pragma once

#include <igh/graph/adjacency.hpp>

#include <optional>

namespace igh::detail {

/// The vertices, each after all of its predecessors, or nothing if the graph has a cycle. O(n + m).
std::optional<std::vector<vertex_id>> topological_order(adjacency const& around);

/// `g` numbered so that every edge leads to a higher number, or nothing if it has a cycle. A graph
/// that is numbered so already stays as it is.
std::optional<colored_graph> in_topological_order(colored_graph g);

} // namespace igh::detail
