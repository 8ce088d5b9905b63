#pragma once

#include <igh/isomorphism/find_isomorphism.hpp>

namespace igh {

/// What find_isomorphism gives, by Boost's VF2. It shares no code with igh's own search, so it can
/// verify that. It may take minutes on thirty vertices, and throws `undecided` past the time limit.
std::optional<vertex_mapping> find_isomorphism_by_vf2(colored_graph const& g,
                                                      colored_graph const& h,
                                                      search_options const& options = {});

/// The same for BGL graphs, in their own vertices.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors>
std::optional<vertex_pairs<G, H>> find_isomorphism_by_vf2(G const& g, GColors const& g_colors,
                                                          H const& h, HColors const& h_colors,
                                                          search_options const& options = {}) {
    return detail::as_pairs(
        g, h, find_isomorphism_by_vf2(to_graph(g, g_colors), to_graph(h, h_colors), options));
}

/// The same into a property map, which stays as it is if the result is false.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors,
          result_map<G, vertex_of<H>> Images>
bool find_isomorphism_by_vf2(G const& g, GColors const& g_colors, H const& h,
                             HColors const& h_colors, Images images,
                             search_options const& options = {}) {
    return detail::write_pairs(find_isomorphism_by_vf2(g, g_colors, h, h_colors, options), images);
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph G, self_colored_graph H>
auto find_isomorphism_by_vf2(G const& g, H const& h, search_options const& options = {}) {
    return find_isomorphism_by_vf2(g, own_colors(g), h, own_colors(h), options);
}

template <class G, class Second, class... Rest>
    requires detail::one_lacks_colors<G, Second, Rest...>
give_a_color_map_or_no_colors find_isomorphism_by_vf2(G const&, Second const&,
                                                      Rest const&...) = delete;

} // namespace igh
