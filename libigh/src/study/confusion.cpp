#include <igh/graph/prune.hpp>
#include <igh/isomorphism/graph_set.hpp>
#include <igh/study/confusion.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace igh {
namespace {

bool is_cell(colored_graph const& g) {
    terminals const ends = marked_terminals(g);
    return ends.inputs.size() == 1 && ends.outputs.size() == 1 &&
           live_vertices(g, ends).size() == g.order();
}

/// With `bypass`, each path through a removed vertex becomes an edge.
colored_graph without_vertex(colored_graph g, vertex_id removed, bool bypass) {
    std::set<edge> present(g.edges.begin(), g.edges.end());
    for (std::size_t i = 0, count = bypass ? g.edges.size() : 0; i < count; ++i)
        for (std::size_t j = 0; j < count && g.edges[i].target == removed; ++j)
            if (edge const e{g.edges[i].source, g.edges[j].target};
                g.edges[j].source == removed && present.insert(e).second)
                g.edges.push_back(e);
    std::vector<vertex_id> kept;
    for (vertex_id v = 0; v < g.order(); ++v)
        if (v != removed)
            kept.push_back(v);
    return induced_subgraph(g, kept);
}

/// Without both ends of an edge. The source's other successors and the target's other predecessors
/// are joined in pairs, which keeps their degrees.
colored_graph spliced(colored_graph g, edge cut) {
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
            heads.erase(head);
        }
    }
    auto const [low, high] = std::minmax(cut.source, cut.target);
    return without_vertex(without_vertex(std::move(g), high, false), low, false);
}

colored_graph without_edge(colored_graph g, std::size_t removed) {
    g.edges.erase(g.edges.begin() + static_cast<std::ptrdiff_t>(removed));
    return g;
}

/// Each has fewer vertices, or as many and fewer edges, or only fewer colors.
template <class Visit>
void for_each_reduction(colored_graph const& g, Visit visit) {
    for (bool const bypass : {false, true}) {
        for (vertex_id v = 0; v < g.order(); ++v) {
            colored_graph const smaller = without_vertex(g, v, bypass);
            visit(smaller);
            for (vertex_id u = 0; u < v; ++u)
                visit(without_vertex(smaller, u, bypass));
        }
    }
    for (std::size_t e = 0; e < g.edges.size(); ++e) {
        if (g.edges[e].source != g.edges[e].target)
            visit(spliced(g, g.edges[e]));
        colored_graph const smaller = without_edge(g, e);
        visit(smaller);
        for (std::size_t d = 0; d < e; ++d)
            visit(without_edge(smaller, d));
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

auto size_of(colored_graph const& g) {
    return std::pair(g.order(), g.edges.size());
}

} // namespace

confusion find_confusion(std::span<colored_graph const> graphs, any_invariant& f) {
    std::vector<std::string> values;
    f(graphs, values);
    graph_set classes;
    std::map<std::string_view, std::vector<std::size_t>> holders;
    for (std::size_t i = 0; i < graphs.size(); ++i)
        if (classes.insert(graphs[i]).is_new)
            holders[values[i]].push_back(i);

    confusion found{classes.size(), holders.size(), {}};
    for (auto const& [value, numbers] : holders) {
        if (numbers.size() == 1)
            continue;
        found.groups.push_back({std::string(value), {}});
        for (std::size_t const i : numbers)
            found.groups.back().graphs.push_back(graphs[i]);
    }
    std::stable_sort(found.groups.begin(), found.groups.end(), [](auto const& a, auto const& b) {
        return size_of(a.graphs[0]) < size_of(b.graphs[0]);
    });
    return found;
}

graph_pair shrink(graph_pair pair, any_invariant& f) {
    if (std::max(pair[0].order() + pair[0].edges.size(), pair[1].order() + pair[1].edges.size()) >
        300)
        throw limit_error("shrinking is limited to graphs of 300 vertices and edges");
    if (find_confusion(pair, f).groups.empty())
        throw input_error("the pair is isomorphic, or " + std::string(f.info().name) +
                          " tells it apart");
    bool const cells = is_cell(pair[0]) && is_cell(pair[1]);
    while (true) {
        graph_set seen;
        std::vector<colored_graph> reductions;
        for (colored_graph const& g : pair)
            for_each_reduction(g, [&](colored_graph const& smaller) {
                if ((!cells || is_cell(smaller)) && seen.insert(smaller).is_new)
                    reductions.push_back(smaller);
            });
        confusion const found = find_confusion(reductions, f);
        if (found.groups.empty())
            return pair;
        pair = {found.groups[0].graphs[0], found.groups[0].graphs[1]};
    }
}

} // namespace igh
