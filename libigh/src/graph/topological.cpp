#include "topological.hpp"

#include <algorithm>

namespace igh::detail {

std::optional<std::vector<vertex_id>> topological_order(adjacency const& around) {
    std::vector<vertex_id> order;
    order.reserve(around.order());
    std::vector<std::size_t> waits_for(around.order());
    for (vertex_id v = 0; v < around.order(); ++v)
        if (waits_for[v] = around.predecessors(v).size(); waits_for[v] == 0)
            order.push_back(v);
    for (std::size_t i = 0; i < order.size(); ++i)
        for (vertex_id const next : around.successors(order[i]))
            if (--waits_for[next] == 0)
                order.push_back(next);
    if (order.size() < around.order())
        return std::nullopt;
    return order;
}

std::optional<colored_graph> in_topological_order(colored_graph g) {
    if (std::ranges::all_of(g.edges, [](edge e) { return e.source < e.target; }))
        return g;
    auto const order = topological_order(adjacency(g));
    if (!order)
        return std::nullopt;
    std::vector<vertex_id> position(g.order());
    for (vertex_id i = 0; i < g.order(); ++i)
        position[(*order)[i]] = i;
    return relabel(g, position);
}

} // namespace igh::detail
