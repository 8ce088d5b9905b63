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

/// The same for BGL graphs, in their own vertices.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors>
std::optional<vertex_pairs<G, H>> find_isomorphism(G const& g, GColors const& g_colors, H const& h,
                                                   HColors const& h_colors) {
    return detail::as_pairs(g, h, find_isomorphism(to_graph(g, g_colors), to_graph(h, h_colors)));
}

/// The same into a property map, which stays as it is if the result is false.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors,
          result_map<G, vertex_of<H>> Images>
bool find_isomorphism(G const& g, GColors const& g_colors, H const& h, HColors const& h_colors,
                      Images images) {
    return detail::write_pairs(find_isomorphism(g, g_colors, h, h_colors), images);
}

} // namespace igh
