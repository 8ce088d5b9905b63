#pragma once

#include <igh/graph/adjacency.hpp>
#include <igh/graph/to_graph.hpp>

#include <vector>

namespace igh {

/// Color refinement: the coarsest classes, within the colors, whose vertices have equally many
/// edges to and from each class. Returns the class of each vertex, numbered from 0 in an order that
/// does not depend on the vertices' numbers. O((n + m) log n).
std::vector<vertex_id> stable_coloring(colored_graph const& g);

/// The same for a BGL graph, in the order of `vertices(g)`.
template <readable_graph Graph, color_map<Graph> Colors>
std::vector<vertex_id> stable_coloring(Graph const& g, Colors const& colors) {
    return stable_coloring(to_graph(g, colors));
}

namespace detail {

/// For a caller that has the graph's adjacency already.
std::vector<vertex_id> stable_coloring(colored_graph const& g, adjacency const& around);

} // namespace detail
} // namespace igh
