#include <igh/graph/small_graph.hpp>

namespace igh {

small_graph::rows successor_rows(small_graph const& g) {
    small_graph::rows rows{};
    for (vertex_id v = 0; v < g.order; ++v)
        for_each_member(g.predecessors[v],
                        [&](vertex_id u) { rows[u] |= static_cast<std::uint16_t>(1U << v); });
    return rows;
}

void assign(colored_graph& copy, small_graph const& g) {
    copy.colors.assign(g.colors.begin(), g.colors.begin() + g.order);
    copy.edges.clear();
    auto const rows = successor_rows(g);
    for (vertex_id u = 0; u < g.order; ++u)
        for_each_member(rows[u], [&](vertex_id v) { copy.edges.push_back({u, v}); });
}

colored_graph to_graph(small_graph const& g) {
    colored_graph copy;
    copy.edges.reserve(edge_count(g));
    assign(copy, g);
    return copy;
}

} // namespace igh
