#pragma once

// Which confused pair is the smallest. A weak invariant gives one value to graphs of different
// sizes, so a pair is as large as its larger graph.

#include <igh/graph/small_graph.hpp>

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

/// For graphs in ascending size: the rank of the pair that the first two form.
template <class Graphs>
std::pair<graph_size, graph_size> pair_rank(Graphs const& graphs) {
    return {size_of(graphs[1]), size_of(graphs[0])};
}

/// Sorts the graphs of each group, and then the groups. The first two graphs of the first group are
/// then the smallest pair. Ties keep their order.
template <class Group>
void put_smallest_first(std::vector<Group>& groups) {
    for (Group& group : groups)
        std::ranges::stable_sort(group.graphs, {}, [](auto const& g) { return size_of(g); });
    std::ranges::stable_sort(groups, {},
                             [](Group const& group) { return pair_rank(group.graphs); });
}

} // namespace igh::detail
