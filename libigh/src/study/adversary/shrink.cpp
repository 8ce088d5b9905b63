#include "graph/topological.hpp"
#include "graph/undirected.hpp"
#include "study/census/pair_order.hpp"

#include <igh/graph/prune.hpp>
#include <igh/isomorphism/graph_set.hpp>
#include <igh/study/confusion.hpp>

#include <algorithm>
#include <set>

namespace igh {
namespace {

bool is_cell(colored_graph const& g) {
    terminals const ends = marked_terminals(g);
    return ends.inputs.size() == 1 && ends.outputs.size() == 1 &&
           live_vertices(g, ends).size() == g.order();
}

/// With `bypass`, each path through a removed vertex becomes an edge, unless that would be a loop.
colored_graph without_vertex(colored_graph g, vertex_id removed, bool bypass) {
    std::set<edge> present(g.edges.begin(), g.edges.end());
    for (std::size_t i = 0, count = bypass ? g.edges.size() : 0; i < count; ++i)
        for (std::size_t j = 0; j < count && g.edges[i].target == removed; ++j)
            if (edge const e{g.edges[i].source, g.edges[j].target};
                g.edges[j].source == removed && e.source != e.target && present.insert(e).second)
                g.edges.push_back(e);
    std::vector<vertex_id> kept;
    for (vertex_id v = 0; v < g.order(); ++v)
        if (v != removed)
            kept.push_back(v);
    return induced_subgraph(g, kept);
}

/// Without both ends of an edge. The source's other successors and the target's other predecessors
/// are joined in pairs, which keeps their degrees.
colored_graph spliced(colored_graph g, edge cut, bool undirected) {
    std::vector<vertex_id> tails;
    std::vector<vertex_id> heads;
    for (edge const e : g.edges) {
        if (e.target == cut.target && e.source != cut.source)
            tails.push_back(e.source);
        if (e.source == cut.source && e.target != cut.target)
            heads.push_back(e.target);
    }
    for (vertex_id const tail : tails) {
        auto const head = std::ranges::find_if(heads, [&](vertex_id v) {
            return v != tail && std::ranges::count(g.edges, edge{tail, v}) == 0;
        });
        if (head != heads.end()) {
            g.edges.push_back({tail, *head});
            if (undirected)
                g.edges.push_back({*head, tail});
            heads.erase(head);
        }
    }
    auto const [low, high] = std::minmax(cut.source, cut.target);
    return without_vertex(without_vertex(std::move(g), high, false), low, false);
}

colored_graph without_edge(colored_graph g, edge removed, bool undirected) {
    g.edges.erase(std::ranges::find(g.edges, removed));
    if (undirected && removed.source != removed.target)
        g.edges.erase(std::ranges::find(g.edges, edge{removed.target, removed.source}));
    return g;
}

/// Each has fewer vertices, or as many and fewer edges, or only fewer colors.
template <class Visit>
void for_each_reduction(colored_graph const& g, bool undirected, Visit visit) {
    for (bool const bypass : {false, true}) {
        for (vertex_id v = 0; v < g.order(); ++v) {
            colored_graph const smaller = without_vertex(g, v, bypass);
            visit(smaller);
            for (vertex_id u = 0; u < v; ++u)
                visit(without_vertex(smaller, u, bypass));
        }
    }
    std::vector<edge> const edges = undirected ? detail::undirected_edges(g) : g.edges;
    for (std::size_t e = 0; e < edges.size(); ++e) {
        if (edges[e].source != edges[e].target)
            visit(spliced(g, edges[e], undirected));
        colored_graph const smaller = without_edge(g, edges[e], undirected);
        visit(smaller);
        for (std::size_t d = 0; d < e; ++d)
            visit(without_edge(smaller, edges[d], undirected));
    }
    std::set<color> const colors(g.colors.begin(), g.colors.end());
    for (auto gone = colors.begin(); gone != colors.end(); ++gone) {
        for (auto kept = colors.begin(); kept != gone; ++kept) {
            colored_graph merged = g;
            std::replace(merged.colors.begin(), merged.colors.end(), *gone, *kept);
            visit(merged);
        }
    }
}

/// Every reduction comes before its graph in this order, which is why shrinking ends.
auto bulk_of(colored_graph const& g) {
    return std::pair(detail::size_of(g), std::set(g.colors.begin(), g.colors.end()).size());
}

} // namespace

graph_pair shrink(graph_pair pair, any_invariant& f) {
    for (colored_graph const& g : pair) {
        check_edges(g);
        if (g.order() + g.edges.size() > max_shrunk_size)
            throw limit_error("shrinking is limited to graphs of " +
                              std::to_string(max_shrunk_size) + " vertices and edges");
    }
    std::array const sorted{detail::in_topological_order(pair[0]),
                            detail::in_topological_order(pair[1])};
    bool const dags = sorted[0] && sorted[1];
    if (dags)
        pair = {*sorted[0], *sorted[1]};
    if (find_confusion(pair, f).groups.empty())
        throw input_error("the pair is isomorphic, or " + std::string(f.info().name) +
                          " tells it apart");
    bool const cells = is_cell(pair[0]) && is_cell(pair[1]);
    bool const undirected = !detail::one_way_edge(pair[0]) && !detail::one_way_edge(pair[1]);
    while (true) {
        graph_set seen;
        std::vector<colored_graph> candidates;
        auto const consider = [&](colored_graph const& g) {
            if (g.order() == 0 || (cells && !is_cell(g)))
                return;
            if (auto kept = dags ? detail::in_topological_order(g) : g;
                kept && seen.insert(*kept).is_new)
                candidates.push_back(std::move(*kept));
        };
        for (colored_graph const& g : pair)
            for_each_reduction(g, undirected, consider);
        // The smaller graph may stay as it is, and the other come closer to it.
        consider(pair[bulk_of(pair[1]) < bulk_of(pair[0]) ? 1 : 0]);
        verification const found = find_confusion(candidates, f);
        if (found.groups.empty())
            return pair;
        pair = {found.groups[0].graphs[0], found.groups[0].graphs[1]};
    }
}

} // namespace igh
