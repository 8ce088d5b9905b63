#pragma once

// Graphs for tests and benchmarks.

#include <igh/graph/colored_graph.hpp>

#include <random>
#include <string>
#include <vector>

namespace igh::test {

using random_engine = std::mt19937_64;

/// The same graph with its vertices and its edges in random order.
colored_graph shuffled(colored_graph const& g, random_engine& random);

/// May have cycles, loops and parallel edges.
colored_graph random_multigraph(unsigned order, unsigned edges, unsigned colors,
                                random_engine& random);

/// Without parallel edges; so it may have fewer than asked for.
colored_graph random_dag(unsigned order, unsigned edges, unsigned colors, random_engine& random);

/// A union of `degree` random permutations: refinement splits nothing.
colored_graph random_regular(unsigned order, unsigned degree, random_engine& random);

/// `copies` vertices for each of `base`, with each edge as a random matching or a complete join.
colored_graph random_lift(colored_graph const& base, unsigned copies, random_engine& random);

/// A tree whose edges point either way, in which each subtree stands in up to three copies.
colored_graph random_symmetric_tree(unsigned depth, random_engine& random);

colored_graph path(unsigned order);
colored_graph cycle(unsigned order);
colored_graph binary_tree(unsigned depth);

/// Between an input and an output: a -> b -> c with a skip from a to c, many times side by side.
colored_graph residual_blocks(unsigned count);

/// A job for each pair of a row and a column, fed by both.
colored_graph job_grid(unsigned rows, unsigned columns);

/// The two strongly regular graphs with parameters (16, 6, 2, 2), and Paley's on a prime 4k + 1.
colored_graph rook_graph();
colored_graph shrikhande_graph();
colored_graph paley_graph(unsigned prime);

/// The points of the projective plane over a prime field, each with edges to its lines.
colored_graph projective_plane(unsigned prime);

/// A DAG with the same isomorphisms: each edge becomes a sink, fed by the source directly and by
/// the target through another vertex.
colored_graph as_dag(colored_graph const& g);

colored_graph disjoint_union(colored_graph g, colored_graph const& h);
colored_graph without_parallel_edges(colored_graph g);

/// The graph with `row[i]` as its vertex i.
colored_graph in_order(colored_graph const& g, std::vector<vertex_id> const& row);

/// The smallest pair that Algorithm 1 confuses.
colored_graph parallel_skips();
colored_graph crossed_skips();

} // namespace igh::test
