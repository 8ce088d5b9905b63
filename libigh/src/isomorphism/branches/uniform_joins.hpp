#pragma once

#include "isomorphism/refinement/partition.hpp"

namespace igh::detail {

/// The pairs of undecided cells in which every two vertices are joined alike, by ascending source.
/// Their edges say nothing that the cells do not. All other edges between undecided cells are
/// called telling. Loops do not count, and the partition must be stable.
std::vector<edge> uniform_joins(search_graph const& g, partition const& cells);

} // namespace igh::detail
