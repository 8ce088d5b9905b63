#pragma once

// An undirected graph is held as a colored_graph with each edge both ways, and each loop once.

#include <igh/graph/colored_graph.hpp>

#include <optional>

namespace igh::detail {

/// By radix, since a dense graph has millions.
void sort_edges(std::vector<edge>& edges);

/// Each edge turned around, sorted.
std::vector<edge> reversed(std::vector<edge> edges);

/// An edge that occurs more often than its reverse, or nothing if `g` can be read as undirected.
std::optional<edge> one_way_edge(colored_graph const& g);

/// Each undirected edge once, from its lower end.
std::vector<edge> undirected_edges(colored_graph const& g);

/// What keeps `g` from being simple and undirected, such as "a loop at 3". Empty if nothing does.
std::string obstacle_to_simple_graph(colored_graph const& g);

/// Whether all colors are 0, or all are the empty text that vertices without attributes get.
bool is_uncolored(colored_graph const& g);

} // namespace igh::detail
