#pragma once

#include <igh/study/verification.hpp>

#include <span>

namespace igh {

/// The census of a few graphs, of which isomorphic ones count once. It fills in `total`, `pairs`
/// and `groups`.
verification find_confusion(std::span<colored_graph const> graphs, any_invariant& f);

/// The same where `values[i]` is known to be the value of `graphs[i]`.
verification find_confusion(std::span<colored_graph const> graphs,
                            std::span<std::string const> values);

/// The most vertices and edges, together, of a graph that `shrink` takes.
inline constexpr std::size_t max_shrunk_size = 300;

/// Makes a confused pair smaller for as long as it stays one: equal values, different canonical
/// forms. A step deletes or bypasses one or two vertices, deletes one or two edges, splices out
/// both ends of an edge, or merges two colors, in each graph; if both are cells, they stay cells.
/// If both are DAGs, `f` gets only DAGs, in topological order. If both have each edge both ways,
/// they count as undirected and stay so. No step adds a loop or a parallel edge, or deletes the
/// last vertex. No step applies to the result.
///
/// Throws input_error if the pair is not confused, and limit_error above max_shrunk_size.
graph_pair shrink(graph_pair pair, any_invariant& f);

} // namespace igh
