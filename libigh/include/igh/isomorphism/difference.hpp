#pragma once

#include <igh/graph/to_graph.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <string>

namespace igh {

/// Something that two graphs have in different numbers, which proves that they are not isomorphic.
struct difference {
    std::string counted; ///< Such as "vertices with color 1, in-degree 2 and out-degree 1".
    std::array<std::size_t, 2> counts{};
    std::optional<vertex_id> example; ///< One such vertex, of the graph that has more.
};

/// Compares counts that a person can check by eye, simplest first, and returns the first that
/// differs. Finding none proves nothing.
std::optional<difference> first_difference(colored_graph const& g, colored_graph const& h);

/// A difference between BGL graphs. Only the graph that has more can have an example.
template <class G, class H>
struct difference_between {
    std::string counted;
    std::array<std::size_t, 2> counts{};
    std::optional<vertex_of<G>> example_in_g;
    std::optional<vertex_of<H>> example_in_h;
};

/// The same for BGL graphs. A labeled edge counts as a vertex, and is never the example.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors>
std::optional<difference_between<G, H>> first_difference(G const& g, GColors const& g_colors,
                                                         H const& h, HColors const& h_colors) {
    auto const found = first_difference(to_graph(g, g_colors), to_graph(h, h_colors));
    if (!found)
        return std::nullopt;
    difference_between<G, H> result{found->counted, found->counts, {}, {}};
    auto const name_example = [&](auto& example, auto const& list) {
        if (found->example && *found->example < list.size())
            example = list[*found->example];
    };
    if (found->counts[0] > found->counts[1])
        name_example(result.example_in_g, vertex_list(g));
    else
        name_example(result.example_in_h, vertex_list(h));
    return result;
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph G, self_colored_graph H>
auto first_difference(G const& g, H const& h) {
    return first_difference(g, own_colors(g), h, own_colors(h));
}

template <class G, class Second, class... Rest>
    requires detail::one_lacks_colors<G, Second, Rest...>
give_a_color_map_or_no_colors first_difference(G const&, Second const&, Rest const&...) = delete;

} // namespace igh
