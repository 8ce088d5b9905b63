#pragma once

// Which confused pair is the smallest. A weak invariant gives one value to graphs of different
// sizes, so a pair is as large as its larger graph.

#include <igh/study/verification.hpp>

#include <algorithm>
#include <utility>

namespace igh::detail {

/// Vertices, then edges.
using graph_size = std::pair<std::size_t, std::size_t>;

inline graph_size size_of(colored_graph const& g) {
    return {g.order(), g.edges.size()};
}

inline graph_size size_of(small_graph const& g) {
    return {g.order, edge_count(g)};
}

inline graph_size size_of(space_member const& member) {
    auto const* const small = member.as<small_graph>();
    return small != nullptr ? size_of(*small) : size_of(to_graph(member));
}

/// Sorts the graphs of each group by size, and then the groups. The first two graphs of the first
/// group are then the smallest pair. Ties go by a group's first small_graph, or keep their order.
void put_smallest_first(std::vector<colliding_group>& groups);

} // namespace igh::detail
