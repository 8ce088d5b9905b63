#pragma once

// Seeded renumberings, on which an invariant must keep its value.

#include <igh/digest/mix.hpp>
#include <igh/space/skeleton.hpp>

namespace igh::detail {

/// Any permutation of so many vertices.
inline skeleton::permutation random_numbering(unsigned order, std::uint64_t seed) {
    skeleton::permutation image{};
    for (vertex_id v = 0; v < order; ++v) {
        image[v] = static_cast<std::uint8_t>(v);
        std::swap(image[v], image[mix(seed, 16 * order + v) % (v + 1)]);
    }
    return image;
}

/// One under which every edge of the DAG `g` leads to a higher number.
inline skeleton::permutation random_topological_numbering(small_graph const& g,
                                                          std::uint64_t seed) {
    skeleton::permutation image{};
    vertex_set left = first_vertices(g.order);
    for (unsigned next = 0; next < g.order; ++next) {
        skeleton::permutation ready{};
        unsigned count = 0;
        for_each_member(left, [&](vertex_id v) {
            if ((g.predecessors[v] & left) == 0)
                ready[count++] = static_cast<std::uint8_t>(v);
        });
        vertex_id const chosen = ready[count > 1 ? mix(seed, next) % count : 0];
        image[chosen] = static_cast<std::uint8_t>(next);
        left ^= vertex_set{1} << chosen;
    }
    return image;
}

/// The graph in which vertex v of `g` is vertex `image[v]`.
inline small_graph relabeled(small_graph const& g, skeleton::permutation const& image) {
    small_graph h{.order = g.order};
    for (vertex_id v = 0; v < g.order; ++v) {
        h.colors[image[v]] = g.colors[v];
        for_each_member(g.predecessors[v], [&](vertex_id u) {
            h.predecessors[image[v]] |= static_cast<std::uint16_t>(1U << image[u]);
        });
    }
    return h;
}

/// All graphs of a small space are relabeled, and a sixteenth of a large one, in runs of `run`.
inline bool is_relabeled(std::uint64_t number, std::uint64_t space_size, std::uint64_t run) {
    return space_size < 1 << 20 || number / run % 16 == 0;
}

} // namespace igh::detail
