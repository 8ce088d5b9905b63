#pragma once

#include <igh/graph/colored_graph.hpp>

#include <vector>

namespace igh {

/// Vertex v of one graph corresponds to vertex `mapping[v]` of another.
using vertex_mapping = std::vector<vertex_id>;

/// Whether `mapping` is a bijection from `g` to `h` that keeps the colors and the number of edges
/// between each pair of vertices. It shares no code with the searches that it checks.
/// O(n + m log m).
bool is_isomorphism(colored_graph const& g, colored_graph const& h, vertex_mapping const& mapping);

} // namespace igh
