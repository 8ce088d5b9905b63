#pragma once

// The tuned path in front of the test for amenability. A vertex is tied if its stable cell has
// other vertices. All five conditions are about edges that join tied vertices, and most graphs show
// within a round or two of refinement that they have no such edge.

#include <igh/graph/small_graph.hpp>

namespace igh::detail {

/// False only if there is no such edge, in the graph and in each finer coloring of it.
bool may_join_ties(colored_graph const& g);

/// The same, or if fewer than `least` vertices are the ends of such edges.
bool may_join_ties(small_graph const& g, unsigned least = 1);

/// A simple DAG that is not amenable has so many: three cells of two, with patterns in a triangle.
inline constexpr unsigned least_ties_in_a_dag = 6;

} // namespace igh::detail
