#pragma once

#include <igh/graph/concepts.hpp>

#include <utility>

namespace igh {

/// A color map that brings the labels of the edges along, in any way that a color map can.
template <class VertexColors, class EdgeColors>
struct vertex_and_edge_colors {
    VertexColors of_vertices;
    EdgeColors of_edges;
};

/// Goes wherever a color map does, and makes the edges' labels count:
///
///     iterative_hash(g, with_edge_colors(&layer::op, &link::kind))
///
/// igh then works on a copy in which each edge runs through a vertex of its own, colored
/// `color::of_edge(label)`. That is the graph that `--edge-color-by` makes of a file.
template <class VertexColors, class EdgeColors>
vertex_and_edge_colors<VertexColors, EdgeColors> with_edge_colors(VertexColors of_vertices,
                                                                  EdgeColors of_edges) {
    return {std::move(of_vertices), std::move(of_edges)};
}

namespace detail {

template <class Colors>
inline constexpr bool has_edge_colors = false;

template <class VertexColors, class EdgeColors>
inline constexpr bool has_edge_colors<vertex_and_edge_colors<VertexColors, EdgeColors>> = true;

} // namespace detail
} // namespace igh
