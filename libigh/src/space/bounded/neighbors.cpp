#include "graph/topological.hpp"

#include <igh/graph/prune.hpp>
#include <igh/isomorphism/graph_set.hpp>
#include <igh/space/neighbors.hpp>

namespace igh {
namespace {

using std::to_string;

bool is_an_end(space const& s, color const& c) {
    return s.kind == space_kind::cell && (c == input_color || c == output_color);
}

colored_graph pruned(space const& s, colored_graph const& g) {
    return s.has_terminals() ? prune(g) : g;
}

/// For a pruned DAG. Empty if the graph keeps all rules.
std::string broken_rule(space const& s, colored_graph const& g) {
    if (g.order() == 0)
        return s.has_terminals() ? "it has no path from input to output" : "it has no vertex";
    if (g.order() < s.least_order() || g.order() > s.max_vertices)
        return "it has " + to_string(g.order()) + " vertices, and the space has from " +
               to_string(s.least_order()) + " to " + to_string(s.max_vertices);
    if (g.edges.size() > s.max_edges)
        return "it has " + to_string(g.edges.size()) + " edges, and the space has up to " +
               to_string(s.max_edges);
    for (color const& c : g.colors)
        if (!is_an_end(s, c) && (!c.is_integer() || c < 0 || c >= s.colors))
            return "it has the color " + repr(c) + ", and the space's operations are 0 to " +
                   to_string(s.colors - 1);
    if (s.kind == space_kind::cell && (std::ranges::count(g.colors, color(input_color)) != 1 ||
                                       std::ranges::count(g.colors, color(output_color)) != 1))
        return "a cell has one input, colored -1, and one output, colored -2";
    auto edges = g.edges;
    std::ranges::sort(edges);
    return std::ranges::adjacent_find(edges) == edges.end() ? "" : "it has parallel edges";
}

[[noreturn]] void refuse(space const& s, std::string const& rule) {
    throw input_error("the graph is not in the space " + describe(s) + ": " + rule);
}

/// Keeps a numbering that is topological already.
colored_graph ordered(space const& s, colored_graph const& g) {
    check(s);
    check_edges(g);
    if (std::ranges::all_of(g.edges, [](edge e) { return e.source < e.target; }))
        return g;
    auto sorted = detail::in_topological_order(g);
    if (!sorted)
        refuse(s, "it has a cycle");
    return std::move(*sorted);
}

} // namespace

colored_graph as_member(space const& s, colored_graph const& g) {
    colored_graph member = pruned(s, ordered(s, g));
    if (std::string const rule = broken_rule(s, member); !rule.empty())
        refuse(s, rule);
    return member;
}

std::vector<colored_graph> neighbors(space const& s, colored_graph const& g) {
    graph_set seen;
    seen.insert(as_member(s, g));
    colored_graph const start = ordered(s, g);
    if (start.order() > 256)
        throw limit_error("the neighbors of a graph are listed up to 256 vertices, before pruning");
    std::vector<colored_graph> found;
    auto const consider = [&](colored_graph const& changed) {
        colored_graph member = pruned(s, changed);
        if (broken_rule(s, member).empty() && seen.insert(member).is_new)
            found.push_back(std::move(member));
    };
    for (vertex_id v = 0; v < start.order(); ++v) {
        for (unsigned c = 0; c < s.colors && !is_an_end(s, start.colors[v]); ++c) {
            colored_graph changed = start;
            changed.colors[v] = c;
            consider(changed);
        }
        for (vertex_id u = 0; u < v; ++u) {
            colored_graph changed = start;
            if (std::erase(changed.edges, edge{u, v}) == 0)
                changed.edges.push_back({u, v});
            std::ranges::sort(changed.edges);
            consider(changed);
        }
    }
    return found;
}

} // namespace igh
