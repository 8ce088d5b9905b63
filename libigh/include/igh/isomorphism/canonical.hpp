#pragma once

#include <igh/graph/to_graph.hpp>
#include <igh/isomorphism/mapping.hpp>
#include <igh/isomorphism/search_options.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace igh {

struct canonical_labeling {
    /// Vertex v is vertex `position[v]` of the canonical form.
    std::vector<vertex_id> position;
    /// The least vertex that an automorphism maps v to.
    std::vector<vertex_id> orbit;
    /// Their product is the order of the automorphism group: see group_order.hpp.
    std::vector<std::uint32_t> group_order_factors;
};

/// Canonical labeling, with a workspace that is kept between graphs. It serves one thread at a
/// time.
///
/// Two graphs have the same canonical form if and only if they are isomorphic. The form of a DAG is
/// in topological order. The time is O((n + m) log n) if color refinement tells all vertices apart,
/// except for twins and the copies of a repeated block, and exponential at worst.
class canonizer {
public:
    explicit canonizer(search_options const& options = {});
    canonizer(canonizer&&) noexcept;
    canonizer& operator=(canonizer&&) noexcept;
    ~canonizer();

    canonical_labeling label(colored_graph const& g);

    /// The same into an earlier result, whose memory it reuses.
    void label(colored_graph const& g, canonical_labeling& labeling);

    /// Equal to `relabel(g, label(g).position)`, and valid until the next call.
    colored_graph const& form(colored_graph const& g);

    /// The form as encode_graph writes it, valid until the next call.
    std::string const& code(colored_graph const& g);

private:
    struct workspace;
    std::unique_ptr<workspace> workspace_;
};

inline canonical_labeling label_canonically(colored_graph const& g,
                                            search_options const& options = {}) {
    return canonizer(options).label(g);
}

inline colored_graph canonical_form(colored_graph const& g, search_options const& options = {}) {
    return canonizer(options).form(g);
}

namespace detail {

/// Divides the group's order by the number of automorphisms that only exchange parallel edges of
/// one label, each of which is a vertex of `g`.
void discount_parallel_edges(colored_graph const& g, canonical_labeling& labeling);

} // namespace detail

/// The same for a BGL graph, numbered as to_graph numbers it. The group's order counts the
/// permutations of the graph's own vertices, also with edge colors.
template <readable_graph Graph, color_map<Graph> Colors>
canonical_labeling label_canonically(Graph const& g, Colors const& colors,
                                     search_options const& options = {}) {
    colored_graph const copy = to_graph(g, colors);
    canonical_labeling labeling = label_canonically(copy, options);
    if constexpr (detail::has_edge_colors<Colors>)
        detail::discount_parallel_edges(copy, labeling);
    return labeling;
}

/// The same into property maps; boost::dummy_property_map stands in for one that is not wanted.
/// `positions` numbers the graph's vertices from 0 in canonical order. `orbits` gives each vertex
/// the first one, in the order of `vertices(g)`, that an automorphism maps it to.
template <readable_graph Graph, color_map<Graph> Colors, result_map<Graph, vertex_id> Positions,
          result_map<Graph, vertex_of<Graph>> Orbits>
canonical_labeling label_canonically(Graph const& g, Colors const& colors, Positions positions,
                                     Orbits orbits, search_options const& options = {}) {
    canonical_labeling labeling = label_canonically(g, colors, options);
    detail::write_back(g, positions, detail::own_ranks(g, labeling.position));
    auto const list = vertex_list(g);
    for (std::size_t v = 0; v < list.size(); ++v)
        detail::store_property(orbits, list[v], list[labeling.orbit[v]]);
    return labeling;
}

template <readable_graph Graph, color_map<Graph> Colors>
colored_graph canonical_form(Graph const& g, Colors const& colors,
                             search_options const& options = {}) {
    return canonical_form(to_graph(g, colors), options);
}

/// An isomorphism from `g` to `h` by way of their canonical labelings, or nothing if there is none.
/// It always uses the fast kind of form.
std::optional<vertex_mapping>
find_isomorphism_by_canonical_form(colored_graph const& g, colored_graph const& h,
                                   search_options const& options = {});

/// The same for BGL graphs, in their own vertices.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors>
std::optional<vertex_pairs<G, H>>
find_isomorphism_by_canonical_form(G const& g, GColors const& g_colors, H const& h,
                                   HColors const& h_colors, search_options const& options = {}) {
    return detail::as_pairs(
        g, h,
        find_isomorphism_by_canonical_form(to_graph(g, g_colors), to_graph(h, h_colors), options));
}

/// The same into a property map, which stays as it is if the result is false.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors,
          result_map<G, vertex_of<H>> Images>
bool find_isomorphism_by_canonical_form(G const& g, GColors const& g_colors, H const& h,
                                        HColors const& h_colors, Images images,
                                        search_options const& options = {}) {
    return detail::write_pairs(
        find_isomorphism_by_canonical_form(g, g_colors, h, h_colors, options), images);
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph Graph>
auto label_canonically(Graph const& g, search_options const& options = {}) {
    return label_canonically(g, own_colors(g), options);
}

template <class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors label_canonically(Graph const&, Rest const&...) = delete;

template <self_colored_graph Graph>
auto canonical_form(Graph const& g, search_options const& options = {}) {
    return canonical_form(g, own_colors(g), options);
}

template <class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors canonical_form(Graph const&, Rest const&...) = delete;

template <self_colored_graph G, self_colored_graph H>
auto find_isomorphism_by_canonical_form(G const& g, H const& h,
                                        search_options const& options = {}) {
    return find_isomorphism_by_canonical_form(g, own_colors(g), h, own_colors(h), options);
}

template <class G, class Second, class... Rest>
    requires detail::one_lacks_colors<G, Second, Rest...>
give_a_color_map_or_no_colors find_isomorphism_by_canonical_form(G const&, Second const&,
                                                                 Rest const&...) = delete;

} // namespace igh
