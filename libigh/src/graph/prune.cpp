#include <igh/graph/adjacency.hpp>
#include <igh/graph/prune.hpp>

#include <limits>

namespace igh {
namespace {

template <class Neighbors>
std::vector<bool> reachable(std::size_t order, std::vector<vertex_id> pending, Neighbors next) {
    std::vector<bool> reached(order);
    for (vertex_id const v : pending)
        reached.at(v) = true;
    while (!pending.empty()) {
        vertex_id const v = pending.back();
        pending.pop_back();
        for (vertex_id const u : next(v)) {
            if (!reached[u]) {
                reached[u] = true;
                pending.push_back(u);
            }
        }
    }
    return reached;
}

} // namespace

terminals marked_terminals(colored_graph const& g) {
    terminals ends;
    for (vertex_id v = 0; v < g.order(); ++v) {
        color const& c = g.colors[v];
        if (c.is_integer() ? c.integer() == input_color : c.is_text() && c.text() == "input")
            ends.inputs.push_back(v);
        if (c.is_integer() ? c.integer() == output_color : c.is_text() && c.text() == "output")
            ends.outputs.push_back(v);
    }
    return ends;
}

terminals terminals_of(colored_graph const& g) {
    terminals ends = marked_terminals(g);
    if (g.order() > 0 && ends.inputs.empty())
        ends.inputs.push_back(0);
    if (g.order() > 0 && ends.outputs.empty())
        ends.outputs.push_back(static_cast<vertex_id>(g.order() - 1));
    return ends;
}

std::vector<vertex_id> live_vertices(colored_graph const& g, terminals const& ends) {
    adjacency const around(g);
    auto const fed =
        reachable(g.order(), ends.inputs, [&](vertex_id v) { return around.successors(v); });
    auto const used =
        reachable(g.order(), ends.outputs, [&](vertex_id v) { return around.predecessors(v); });
    std::vector<vertex_id> live;
    for (vertex_id v = 0; v < g.order(); ++v)
        if (fed[v] && used[v])
            live.push_back(v);
    return live;
}

colored_graph induced_subgraph(colored_graph const& g, std::span<vertex_id const> kept) {
    check_edges(g);
    constexpr vertex_id dropped = std::numeric_limits<vertex_id>::max();
    std::vector<vertex_id> position(g.order(), dropped);
    colored_graph part;
    for (vertex_id const v : kept) {
        position.at(v) = static_cast<vertex_id>(part.order());
        part.colors.push_back(g.colors[v]);
    }
    for (auto const [source, target] : g.edges)
        if (position[source] != dropped && position[target] != dropped)
            part.edges.push_back({position[source], position[target]});
    return part;
}

colored_graph prune(colored_graph const& g) {
    return induced_subgraph(g, live_vertices(g, terminals_of(g)));
}

} // namespace igh
