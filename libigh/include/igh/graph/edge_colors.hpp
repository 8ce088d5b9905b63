#pragma once

#include <igh/graph/concepts.hpp>

#include <utility>

namespace igh {

/// A color map that brings a readable property map of edge labels along. Labels are integers,
/// enumerators or texts, as colors are.
template <class VertexColors, class EdgeColors>
struct vertex_and_edge_colors {
    VertexColors of_vertices;
    EdgeColors of_edges;

    template <class Vertex>
    friend auto get(vertex_and_edge_colors const& both, Vertex const& v)
        -> decltype(detail::read_property(std::declval<VertexColors const&>(), v)) {
        return detail::read_property(both.of_vertices, v);
    }
};

/// Goes wherever a color map does, and makes the edges' labels count:
///
///     iterative_hash(g, with_edge_colors(get(&layer::op, g), get(&link::kind, g)))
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
