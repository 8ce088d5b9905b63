#include "joint_graph.hpp"

#include <igh/digest/mix.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>

namespace igh::detail {

joint_graph::joint_graph(arc_graph const& g, arc_graph const& h)
    : first_order(static_cast<vertex_id>(g.order())),
      colors(g.order() + h.order()),
      undirected_(g.undirected) {
    std::vector<vertex_id> places(order());
    std::iota(places.begin(), places.end(), 0);
    fill(g, h, places);
    origins = places;
    sort_by_depth(origins);
    std::stable_partition(origins.begin(), origins.end(), [&](vertex_id v) { return is_first(v); });
    for (vertex_id v = 0; v < order(); ++v) {
        places[origins[v]] = v;
        origins[v] -= is_first(v) ? 0 : first_order;
        colors[v] = (is_first(v) ? g : h).colors[origins[v]];
    }
    fill(g, h, places);
    std::unordered_map<std::uint32_t, std::array<std::size_t, 2>> counts;
    for (vertex_id v = 0; v < order(); ++v)
        ++counts[colors[v]][is_first(v) ? 0 : 1];
    for (std::uint32_t const c : colors)
        is_landmark.push_back(counts[c][0] == 1 && counts[c][1] == 1);
    degrees.resize(order());
    surroundings.resize(order());
    for (vertex_id v = 0; v < order(); ++v) {
        std::ranges::sort(halves_.begin() + starts_[v], halves_.begin() + starts_[v + 1], {},
                          [](half_arc a) { return std::pair(a.way(), a.kind()); });
        for (half_arc const a : around(v)) {
            degrees[v] += mix(a.kind());
            surroundings[v] += mix(a.kind(), colors[a.neighbor]);
        }
    }
}

vertex_images joint_graph::images_of(matching const& partners) const {
    vertex_images images(first_order, no_vertex);
    for (vertex_id v = 0; v < first_order; ++v)
        if (partners[v] != no_vertex)
            images[origins[v]] = origins[partners[v]];
    return images;
}

void joint_graph::fill(arc_graph const& g, arc_graph const& h, std::span<vertex_id const> places) {
    auto const for_each_half = [&](auto visit) {
        for (auto const& [arcs, offset] : {std::pair(&g.arcs, 0U), {&h.arcs, first_order}}) {
            for (arc const& a : *arcs) {
                vertex_id const source = places[a.source + offset];
                vertex_id const target = places[a.target + offset];
                visit(source, half_arc{target, 0, a.label});
                if (source != target)
                    visit(target, half_arc{source, !undirected_, a.label});
            }
        }
    };
    starts_.assign(order() + 2, 0);
    for_each_half([&](vertex_id v, half_arc) { ++starts_[v + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    halves_.resize(starts_.back());
    for_each_half([&](vertex_id v, half_arc a) { halves_[starts_[v + 1]++] = a; });
}

void joint_graph::sort_by_depth(std::vector<vertex_id>& members, std::size_t most) const {
    // For a member that is not queued yet, 1 more than the arcs into it that are still to come.
    std::vector<std::uint32_t> waits(order());
    for (vertex_id const v : members)
        waits[v] = 1;
    for (vertex_id const v : members)
        for (half_arc const a : around(v))
            waits[v] += a.enters != 0 && waits[a.neighbor] != 0 ? 1 : 0;
    std::vector<vertex_id> touched(members.rbegin(), members.rend());
    std::erase_if(members, [&](vertex_id v) { return waits[v] != 1; });
    for (vertex_id const v : members)
        waits[v] = 0;
    for (std::size_t next = 0, depth = 0; depth < most && !touched.empty(); ++depth) {
        for (std::size_t const end = members.size(); next < end; ++next) {
            for (half_arc const a : around(members[next])) {
                if (a.enters != 0 || waits[a.neighbor] == 0)
                    continue;
                touched.push_back(a.neighbor);
                if (--waits[a.neighbor] == 1) {
                    waits[a.neighbor] = 0;
                    members.push_back(a.neighbor);
                }
            }
        }
        for (; next == members.size() && !touched.empty(); touched.pop_back())
            if (std::exchange(waits[touched.back()], 0) != 0)
                members.push_back(touched.back());
    }
}

} // namespace igh::detail
