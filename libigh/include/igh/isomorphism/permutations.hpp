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

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph G, self_colored_graph H>
auto find_isomorphism_by_permutations(G const& g, H const& h) {
    return find_isomorphism_by_permutations(g, own_colors(g), h, own_colors(h));
}

template <class G, class Second, class... Rest>
    requires detail::one_lacks_colors<G, Second, Rest...>
give_a_color_map_or_no_colors find_isomorphism_by_permutations(G const&, Second const&,
                                                               Rest const&...) = delete;

} // namespace igh
