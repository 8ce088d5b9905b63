#pragma once

// Is the paper's hash safe for a given graph? A graph is amenable if it passes the test of Arvind,
// Koebler, Rattan and Verbitsky (arXiv 1502.01255), widened to directions, loops and parallel
// edges. docs/key.md has the test's five conditions.

#include <igh/isomorphism/canonical.hpp>

namespace igh {

/// The least number, from 1 to 5, of a condition that the graph fails, or nothing if the graph is
/// amenable. O((n + m) log (n + m)).
std::optional<unsigned> failed_condition(colored_graph const& g);

/// No two amenable graphs share a value of iterative_hash, short of a collision of digests. Among
/// simple DAGs, and among simple undirected graphs, an amenable graph shares its value with none.
bool is_amenable(colored_graph const& g);

/// A graph that has the iterative_hash of `g` and is not isomorphic to `g`, or nothing if `g` is
/// amenable. Both facts are checked. The result is `g` with a few edges rewired. A DAG stays a DAG,
/// an undirected graph stays undirected, and a simple one of either kind stays simple.
std::optional<colored_graph> find_lookalike(colored_graph const& g,
                                            search_options const& options = {});

/// The same for BGL graphs. A lookalike is numbered as to_graph numbers `g`.
template <readable_graph Graph, color_map<Graph> Colors>
std::optional<unsigned> failed_condition(Graph const& g, Colors const& colors) {
    return failed_condition(to_graph(g, colors));
}

template <readable_graph Graph, color_map<Graph> Colors>
bool is_amenable(Graph const& g, Colors const& colors) {
    return is_amenable(to_graph(g, colors));
}

template <readable_graph Graph, color_map<Graph> Colors>
std::optional<colored_graph> find_lookalike(Graph const& g, Colors const& colors,
                                            search_options const& options = {}) {
    return find_lookalike(to_graph(g, colors), options);
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph Graph>
auto failed_condition(Graph const& g) {
    return failed_condition(g, own_colors(g));
}

template <class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors failed_condition(Graph const&, Rest const&...) = delete;

template <self_colored_graph Graph>
auto is_amenable(Graph const& g) {
    return is_amenable(g, own_colors(g));
}

template <class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors is_amenable(Graph const&, Rest const&...) = delete;

template <self_colored_graph Graph>
auto find_lookalike(Graph const& g, search_options const& options = {}) {
    return find_lookalike(g, own_colors(g), options);
}

template <class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors find_lookalike(Graph const&, Rest const&...) = delete;

} // namespace igh
