#include "layer_sweeps.hpp"

#include "layer_sort.hpp"

#include <igh/digest/mix.hpp>

#include <algorithm>
#include <bit>

namespace igh::detail {
namespace {

// During a sweep, a vertex's `hash` is a sum to which its neighbors add. The sweep's result is
// `mix` of that sum. Whoever reads it applies that, so no step has to find out when a sum is
// complete.

/// A sweep asks for a vertex so many edges before it gets there.
constexpr std::size_t lead = 24;

/// Chains the edges that leave each vertex. A link has an edge's target in its low half, and in its
/// high half the place in `links` of the next link. The link 0 ends a chain.
void link_edges(colored_graph const& g, std::span<swept_vertex> vertices,
                std::span<std::uint64_t> links) {
    for (std::size_t v = 0; v < vertices.size(); ++v)
        vertices[v] = {.hash = color_key(g.colors[v]) * 0x9e3779b97f4a7c15};
    vertex_id place = 0;
    links[0] = 0;
    for (auto const [source, target] : g.edges) {
        if (std::max(source, target) >= vertices.size())
            check_edges(g);
        links[++place] = vertices[source].first_link;
        vertices[source].first_link = joined(place, target);
        ++vertices[target].waiting;
    }
}

/// Kahn's topological sort (1962) with a queue of edges, which is the first sweep too. An edge lets
/// in the next of its chain, and the last edge into a vertex lets in that vertex's first.
///
/// Returns the edges in that order, each as its source and its target. Those that leave a vertex on
/// or after a cycle are never reached, and are left to refinement.
std::span<std::uint64_t const> peel(std::span<swept_vertex> vertices,
                                    std::span<std::uint64_t const> links,
                                    std::span<std::uint64_t> queue, std::span<vertex_id> sources) {
    std::size_t end = 0;
    auto const let_in = [&](vertex_id source, std::uint64_t link, bool is_due) {
        queue[end] = link;
        sources[end] = source;
        end += static_cast<std::size_t>(is_due) & static_cast<std::size_t>(link != 0);
    };
    for (vertex_id v = 0; v < vertices.size(); ++v)
        let_in(v, vertices[v].first_link, vertices[v].waiting == 0);
    for (std::size_t i = 0; i < end; ++i) {
        vertex_id const source = sources[i];
        vertex_id const target = low(queue[i]);
        swept_vertex& to = vertices[target];
        std::uint64_t const sibling = links[high(queue[i])];
        std::uint64_t const child = to.first_link;
        for (std::uint64_t const link : {sibling, child}) {
            __builtin_prefetch(&vertices[low(link)]);
            __builtin_prefetch(&links[high(link)]);
        }
        queue[i] = joined(source, target);
        to.hash += mix(vertices[source].hash);
        let_in(source, sibling, true);
        let_in(target, child, --to.waiting == 0);
    }
    return queue.first(end);
}

void sweep_back(std::span<swept_vertex> vertices, std::span<std::uint64_t const> edges) {
    for (swept_vertex& v : vertices)
        v.hash = mix(v.hash);
    for (std::size_t i = edges.size(); i-- > 0;) {
        if (i >= lead)
            __builtin_prefetch(&vertices[high(edges[i - lead])]);
        vertices[high(edges[i])].hash += std::rotl(mix(vertices[low(edges[i])].hash), 21);
    }
}

/// It finds the layers too, and returns the greatest.
vertex_id sweep_forward(std::span<swept_vertex> vertices, std::span<std::uint64_t const> edges) {
    for (swept_vertex& v : vertices)
        v.hash = mix(v.hash);
    vertex_id deepest = 0;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        if (i + lead < edges.size())
            __builtin_prefetch(&vertices[low(edges[i + lead])]);
        swept_vertex const& from = vertices[high(edges[i])];
        swept_vertex& to = vertices[low(edges[i])];
        to.hash += mix(from.hash);
        to.layer = std::max(to.layer, from.layer + 1);
        deepest = std::max(deepest, to.layer);
    }
    return deepest;
}

} // namespace

first_cells layer_sweeps::operator()(colored_graph const& g) {
    std::size_t const order = g.order();
    std::size_t const room = std::max(order, g.edges.size()) + layer_sort_tables::margin;
    auto const [vertices, links, queue, sources, ordering, starts_cell] =
        memory_
            .divide<swept_vertex, std::uint64_t, std::uint64_t, vertex_id, vertex_id, std::uint8_t>(
                order, room, room, room, order + 1, order);
    link_edges(g, vertices, links);
    auto const edges = peel(vertices, links, queue, sources);
    sweep_back(vertices, edges);
    vertex_id const last_layer = sweep_forward(vertices, edges) + 1;
    if (edges.size() < g.edges.size())
        for (swept_vertex& v : vertices)
            v.layer = v.waiting == 0 ? v.layer : last_layer;
    return sort_by_layer(g, vertices, last_layer + 1,
                         {links, queue, sources, ordering, starts_cell});
}

} // namespace igh::detail
