#pragma once

#include <igh/space/space.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

namespace igh {

/// An uncolored DAG with its automorphism group.
///
/// Twins, which have the same neighbors on both sides, are numbered one after another and may be
/// permuted at will. Every automorphism is such a permutation followed by one that keeps twins in
/// order, and `symmetries` lists only those that keep twins in order.
struct skeleton {
    using permutation = std::array<std::uint8_t, small_graph::max_order>;

    small_graph graph;
    vertex_set twins = 0;                ///< The vertices v that are twins of v - 1.
    std::vector<permutation> symmetries; ///< Without the identity.

    /// Whether no automorphism turns `colors`, which must not decrease along twins, into a
    /// lexicographically smaller coloring.
    bool is_least(small_graph::coloring const& colors) const {
        return std::all_of(symmetries.begin(), symmetries.end(), [&](permutation const& p) {
            for (vertex_id v = 0; v < graph.order; ++v)
                if (colors[p[v]] != colors[v])
                    return colors[p[v]] > colors[v];
            return true;
        });
    }
};

/// Steps `g`, a coloring of `shape`, to the next that no automorphism makes lexicographically
/// smaller. The first is set_first_coloring's. After the last, it returns false.
inline bool next_orbit_coloring(small_graph& g, skeleton const& shape, space const& s) {
    vertex_id const first = s.fixed_ends();
    vertex_id const end = shape.graph.order - s.fixed_ends();
    auto const highest = static_cast<std::int16_t>(s.colors - 1);
    do {
        vertex_id v = end;
        while (v > first && g.colors[v - 1] == highest)
            --v;
        if (v == first)
            return false;
        ++g.colors[v - 1];
        for (; v < end; ++v)
            g.colors[v] = (shape.twins >> v & 1) != 0 ? g.colors[v - 1] : std::int16_t{0};
    } while (!shape.symmetries.empty() && !shape.is_least(g.colors));
    return true;
}

/// Calls `visit(small_graph const&)` for the least coloring of each orbit.
template <class Visit>
void for_each_orbit_coloring(skeleton const& shape, space const& s, Visit&& visit) {
    small_graph g = shape.graph;
    set_first_coloring(g, s);
    do
        visit(std::as_const(g));
    while (next_orbit_coloring(g, shape, s));
}

} // namespace igh
