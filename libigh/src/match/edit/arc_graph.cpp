#include "arc_graph.hpp"

#include <igh/isomorphism/find_isomorphism.hpp>

#include <algorithm>

namespace igh::detail {
namespace {

struct placed_arc {
    arc value;
    std::size_t place;

    std::pair<vertex_id, vertex_id> ends() const { return {value.source, value.target}; }
    friend auto operator<=>(placed_arc const&, placed_arc const&) = default;
};

/// For each vertex that stands for an edge, where that edge leads; for any other, no_vertex.
std::vector<vertex_id> heads_of_labeled_edges(colored_graph const& g) {
    std::vector<vertex_id> heads(g.order(), no_vertex);
    if (std::ranges::none_of(g.colors, &color::is_edge))
        return heads;
    std::vector<std::array<std::size_t, 2>> degrees(g.order());
    for (auto const [source, target] : g.edges) {
        bool const spoils = g.colors[source].is_edge() && g.colors[target].is_edge();
        degrees[source][0] += spoils ? 2 : 1;
        degrees[target][1] += spoils ? 2 : 1;
    }
    for (auto const [source, target] : g.edges)
        if (g.colors[source].is_edge() && degrees[source][0] == 1 && degrees[source][1] == 1)
            heads[source] = target;
    return heads;
}

/// A labeled arc runs through a vertex again.
colored_graph as_colored(arc_graph const& g) {
    colored_graph result{{g.colors.begin(), g.colors.end()}, {}};
    auto const add = [&](vertex_id source, vertex_id target, std::uint32_t label) {
        if (label != 0) {
            result.edges.push_back({source, static_cast<vertex_id>(result.order())});
            source = static_cast<vertex_id>(result.order());
            result.colors.emplace_back(-std::int64_t{label});
        }
        result.edges.push_back({source, target});
    };
    for (auto const [source, target, label] : g.arcs) {
        add(source, target, label);
        if (g.undirected && source != target)
            add(target, source, label);
    }
    return result;
}

} // namespace

arc_graph to_arcs(colored_graph const& g, color_numbers& numbers, origins* from) {
    check_edges(g);
    auto const heads = heads_of_labeled_edges(g);
    arc_graph result;
    result.colors.reserve(g.order());
    result.arcs.reserve(g.edges.size());
    std::vector<vertex_id> place(g.order());
    for (vertex_id v = 0; v < g.order(); ++v) {
        if (heads[v] != no_vertex)
            continue;
        place[v] = static_cast<vertex_id>(result.order());
        result.colors.push_back(numbers(g.colors[v]));
        if (from != nullptr)
            from->vertices.push_back(v);
    }
    for (std::size_t e = 0; e < g.edges.size(); ++e) {
        auto const [source, target] = g.edges[e];
        if (heads[source] != no_vertex)
            continue;
        result.arcs.push_back(heads[target] == no_vertex ? arc{place[source], place[target], 0}
                                                         : arc{place[source], place[heads[target]],
                                                               numbers(g.colors[target])});
        if (from != nullptr)
            from->edges.push_back(e);
    }
    return result;
}

std::optional<vertex_images> isomorphism_of(arc_graph const& g, arc_graph const& h) {
    auto found = find_isomorphism(as_colored(g), as_colored(h));
    if (found)
        found->resize(g.order());
    return found;
}

bool is_symmetric(arc_graph const& g) {
    std::vector<arc> forward = g.arcs;
    std::vector<arc> backward = g.arcs;
    for (arc& a : backward)
        std::swap(a.source, a.target);
    std::ranges::sort(forward);
    std::ranges::sort(backward);
    return forward == backward;
}

void drop_directions(arc_graph& g, origins* from) {
    auto const is_backward = [](arc const& a) { return a.source > a.target; };
    if (from != nullptr) {
        std::vector<std::size_t> const all = std::exchange(from->edges, {});
        for (std::size_t e = 0; e < all.size(); ++e)
            if (!is_backward(g.arcs[e]))
                from->edges.push_back(all[e]);
    }
    std::erase_if(g.arcs, is_backward);
    g.undirected = true;
}

edit_script edits_under(vertex_images const& images, arc_graph const& g, arc_graph const& h) {
    edit_script script;
    std::vector<bool> is_image(h.order());
    for (vertex_id u = 0; u < g.order(); ++u) {
        if (images[u] == no_vertex) {
            script.vertex_edits.push_back({u, {}});
            continue;
        }
        is_image[images[u]] = true;
        script.mapping.emplace_back(u, images[u]);
        if (g.colors[u] != h.colors[images[u]])
            script.vertex_edits.push_back({u, images[u]});
    }
    for (vertex_id v = 0; v < h.order(); ++v)
        if (!is_image[v])
            script.vertex_edits.push_back({{}, v});

    std::array<std::vector<placed_arc>, 2> all;
    for (arc a : g.arcs) {
        a = {images[a.source], images[a.target], a.label};
        if (g.undirected && a.source > a.target)
            std::swap(a.source, a.target);
        all[0].push_back({a, all[0].size()});
    }
    for (arc const& a : h.arcs)
        all[1].push_back({a, all[1].size()});
    std::array<std::vector<placed_arc>, 2> own; // The arcs that the other graph lacks.
    std::ranges::for_each(all, std::ranges::sort);
    for (std::size_t side = 0; side < 2; ++side)
        std::ranges::set_difference(all[side], all[1 - side], std::back_inserter(own[side]), {},
                                    &placed_arc::value, &placed_arc::value);
    auto old = own[0].begin();
    for (placed_arc const& added : own[1]) {
        for (; old != own[0].end() && old->ends() < added.ends(); ++old)
            script.edge_edits.push_back({old->place, {}});
        script.edge_edits.push_back({{}, added.place});
        if (old != own[0].end() && old->ends() == added.ends())
            script.edge_edits.back().before = old++->place;
    }
    for (; old != own[0].end(); ++old)
        script.edge_edits.push_back({old->place, {}});
    return script;
}

} // namespace igh::detail
