#pragma once

#include <igh/isomorphism/mapping.hpp>

#include <optional>

namespace igh {

/// The check of the paper's Verification section: tries all permutations in lexicographic order and
/// returns the first isomorphism. O(n! (n + m)); throws limit_error above 12 vertices.
std::optional<vertex_mapping> find_isomorphism_by_permutations(colored_graph const& g,
                                                               colored_graph const& h);

/// The same for BGL graphs, in their own vertices.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors>
std::optional<vertex_pairs<G, H>>
find_isomorphism_by_permutations(G const& g, GColors const& g_colors, H const& h,
                                 HColors const& h_colors) {
    return detail::as_pairs(
        g, h, find_isomorphism_by_permutations(to_graph(g, g_colors), to_graph(h, h_colors)));
}

/// The same into a property map, which stays as it is if the result is false.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors,
          result_map<G, vertex_of<H>> Images>
bool find_isomorphism_by_permutations(G const& g, GColors const& g_colors, H const& h,
                                      HColors const& h_colors, Images images) {
    return detail::write_pairs(find_isomorphism_by_permutations(g, g_colors, h, h_colors), images);
}

} // namespace igh
