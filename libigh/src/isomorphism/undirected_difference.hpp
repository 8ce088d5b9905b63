#pragma once

#include <igh/isomorphism/difference.hpp>

namespace igh::detail {

/// first_difference. With `undirected`, for two graphs that have each edge both ways, it counts
/// such an edge once and speaks of degrees and neighbors.
std::optional<difference> first_difference_as(colored_graph const& g, colored_graph const& h,
                                              bool undirected);

} // namespace igh::detail
