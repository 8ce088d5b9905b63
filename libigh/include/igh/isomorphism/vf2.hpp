#pragma once

#include <igh/graph/to_graph.hpp>
#include <igh/isomorphism/mapping.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace igh {

/// An isomorphism from `g` to `h` that keeps colors, found by Boost's VF2, or nothing if there is
/// none. Exponential at worst, and it cannot be interrupted.
std::optional<vertex_mapping> find_isomorphism(colored_graph const& g, colored_graph const& h);

/// The same for BGL graphs: each vertex of `g`, in the order of `vertices(g)`, with its image.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors>
std::optional<std::vector<std::pair<vertex_of<G>, vertex_of<H>>>>
find_isomorphism(G const& g, GColors const& g_colors, H const& h, HColors const& h_colors) {
    auto const mapping = find_isomorphism(to_graph(g, g_colors), to_graph(h, h_colors));
    if (!mapping)
        return std::nullopt;
    auto const from = vertex_list(g);
    auto const to = vertex_list(h);
    std::vector<std::pair<vertex_of<G>, vertex_of<H>>> pairs;
    pairs.reserve(from.size());
    for (std::size_t v = 0; v < from.size(); ++v)
        pairs.emplace_back(from[v], to[(*mapping)[v]]);
    return pairs;
}

} // namespace igh
