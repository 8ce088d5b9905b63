#pragma once

// The warnings about what a graph's colors leave out.

#include "ports.hpp"

#include <span>

namespace igh::detail {

/// `counted` names the attributes that made `colors`, and `uncolored` are the vertices that have
/// none of them.
void remark_on_vertices(attributed_graph& g, std::vector<std::string> const& counted,
                        std::span<color const> colors, std::span<vertex_id const> uncolored,
                        std::vector<remark>& remarks);

/// `labels` is empty if no attribute is counted.
void remark_on_edges(attributed_graph& g, std::vector<std::string> const& counted,
                     std::span<color const> labels, edge_ports const& ports,
                     std::vector<remark>& remarks);

} // namespace igh::detail
