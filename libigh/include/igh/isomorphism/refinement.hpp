#pragma once

#include <igh/graph/adjacency.hpp>
#include <igh/graph/to_graph.hpp>

#include <vector>

namespace igh {

/// Color refinement. It starts with one class of vertices for each color, and splits classes only
/// until the vertices of a class have equally many edges to and from each class. Returns the class
/// of each vertex, numbered from 0 in an order that does not depend on the vertices' numbers.
/// O((n + m) log n).
std::vector<vertex_id> stable_coloring(colored_graph const& g);

/// The same for a BGL graph, numbered as to_graph numbers it.
template <readable_graph Graph, color_map<Graph> Colors>
std::vector<vertex_id> stable_coloring(Graph const& g, Colors const& colors) {
    return stable_coloring(to_graph(g, colors));
}

/// The same into a property map. Returns the number of classes of the graph's own vertices.
template <readable_graph Graph, color_map<Graph> Colors, result_map<Graph, vertex_id> Classes>
std::size_t stable_coloring(Graph const& g, Colors const& colors, Classes classes) {
    auto const ranks = detail::own_ranks(g, stable_coloring(g, colors));
    detail::write_back(g, classes, ranks);
    return ranks.empty() ? 0 : std::size_t{std::ranges::max(ranks)} + 1;
}

namespace detail {

/// For a caller that has the graph's adjacency already.
std::vector<vertex_id> stable_coloring(colored_graph const& g, adjacency const& around);

} // namespace detail

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph Graph>
auto stable_coloring(Graph const& g) {
    return stable_coloring(g, own_colors(g));
}

template <class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors stable_coloring(Graph const&, Rest const&...) = delete;

} // namespace igh
