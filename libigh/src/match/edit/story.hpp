#pragma once

// The edits between two neural networks as a person would tell them. The fewest edits recolor a
// Softmax into an IsNaN if that saves an edge; here a vertex keeps its operator unless another one
// takes exactly its place, and vertices of one name stay together.

#include "small/exact.hpp"

#include <array>

namespace igh::detail {

/// Numbers from a numbering that both graphs share.
struct role_of_vertex {
    std::uint32_t op;
    std::uint32_t name; ///< 0 for a vertex without a name of its own.
};

using model_roles = std::vector<role_of_vertex>;

/// `lower` is a bound on the distance. There are no edits exactly if the graphs are isomorphic.
bounds tell_story(std::array<arc_graph, 2> const& graphs, std::array<model_roles, 2> const& roles,
                  diff_options const& options);

} // namespace igh::detail
