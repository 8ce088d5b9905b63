#pragma once

#include <igh/graph/colored_graph.hpp>

#include <array>
#include <bit>
#include <cstdint>
#include <utility>

namespace igh {

/// A set of vertices of a small_graph: bit v stands for vertex v.
using vertex_set = std::uint32_t;

/// The vertices 0 to `count - 1`.
constexpr vertex_set first_vertices(unsigned count) {
    return (vertex_set{1} << count) - 1;
}

/// The size of a set of up to 16 vertices. Without a popcount instruction in the baseline CPU,
/// std::popcount is a library call.
constexpr unsigned set_size(vertex_set set) {
    set -= (set >> 1) & 0x5555;
    set = (set & 0x3333) + ((set >> 2) & 0x3333);
    set = (set + (set >> 4)) & 0x0f0f;
    return (set + (set >> 8)) & 0x1f;
}

/// Calls `visit(v)` for each member, in ascending order.
template <class Visit>
constexpr void for_each_member(vertex_set set, Visit&& visit) {
    for (; set != 0; set &= set - 1)
        visit(static_cast<vertex_id>(std::countr_zero(set)));
}

/// A graph of up to 16 vertices as rows of bits, with integer colors and no parallel edges: the
/// form in which spaces are listed. Entries from `order` on are zero.
struct small_graph {
    static constexpr unsigned max_order = 16;
    using rows = std::array<std::uint16_t, max_order>;
    using coloring = std::array<std::int16_t, max_order>;

    rows predecessors{}; ///< Bit u of `predecessors[v]` is the edge u -> v.
    coloring colors{};
    std::uint32_t order = 0;

    friend bool operator==(small_graph const&, small_graph const&) = default;

    /// BGL's test for an edge. The rest is in <igh/bgl.hpp>; this one must be a hidden friend,
    /// or it would hide the type `edge`.
    friend std::pair<igh::edge, bool> edge(vertex_id u, vertex_id v, small_graph const& g) {
        return {{u, v}, (g.predecessors[v] >> u & 1) != 0};
    }
};

/// Whether the two differ in their colors at most.
inline bool same_skeleton(small_graph const& g, small_graph const& h) {
    return g.order == h.order && g.predecessors == h.predecessors;
}

inline unsigned edge_count(small_graph const& g) {
    unsigned count = 0;
    for (vertex_id v = 0; v < g.order; ++v)
        count += set_size(g.predecessors[v]);
    return count;
}

/// The transpose of `g.predecessors`: bit v of row u is the edge u -> v.
inline small_graph::rows successor_rows(small_graph const& g) {
    small_graph::rows rows{};
    for (vertex_id v = 0; v < g.order; ++v)
        for_each_member(g.predecessors[v],
                        [&](vertex_id u) { rows[u] |= static_cast<std::uint16_t>(1U << v); });
    return rows;
}

/// Overwrites `copy` with `g`, edges sorted, and reuses its memory.
inline void assign(colored_graph& copy, small_graph const& g) {
    copy.colors.assign(g.colors.begin(), g.colors.begin() + g.order);
    copy.edges.clear();
    auto const rows = successor_rows(g);
    for (vertex_id u = 0; u < g.order; ++u)
        for_each_member(rows[u], [&](vertex_id v) { copy.edges.push_back({u, v}); });
}

inline colored_graph to_graph(small_graph const& g) {
    colored_graph copy;
    copy.edges.reserve(edge_count(g));
    assign(copy, g);
    return copy;
}

} // namespace igh
