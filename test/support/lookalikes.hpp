#pragma once

// Graphs whose vertices look alike to color refinement, so that only a search tells them apart.

#include "graphs.hpp"

namespace igh::test {

/// Each vertex of `g` has edges to and from each vertex of `h`.
colored_graph complete_join(colored_graph const& g, colored_graph const& h);

/// A union of `widths[0]` rook and Shrikhande graphs, half of each, then a complete join of
/// `widths[1]` such unions, then a union of `widths[2]` such joins, and so on.
colored_graph nested_joins(std::vector<unsigned> const& widths);

/// A DAG in which `degree` random matchings lead from each layer to the next.
colored_graph random_layers(unsigned layers, unsigned width, unsigned degree,
                            random_engine& random);

/// Each point of a square has an edge to the right and one down, and the edges wrap around.
colored_graph directed_torus(unsigned side);

/// A DAG of rings. Vertex i of each ring has edges to vertices i and i + 1 of the next.
colored_graph band(unsigned rings, unsigned width);

/// The cells of a random Latin square, joined if they share a row, a column or a symbol. It is
/// strongly regular. The order must be even.
colored_graph latin_square_graph(unsigned order, random_engine& random);

/// Two random edges exchange their targets, and so do their reverses. All degrees stay.
colored_graph with_two_edges_crossed(colored_graph g, random_engine& random);

} // namespace igh::test
