#pragma once

#include <igh/graph/to_graph.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace igh {

/// Vertex v of one graph corresponds to vertex `mapping[v]` of another.
using vertex_mapping = std::vector<vertex_id>;

/// The same between BGL graphs: each vertex of one, in the order of `vertices`, with its image.
template <class G, class H>
using vertex_pairs = std::vector<std::pair<vertex_of<G>, vertex_of<H>>>;

/// Whether `mapping` is a bijection from `g` to `h` that keeps the colors and the number of edges
/// between each pair of vertices. It shares no code with the searches that it checks.
/// O(n + m log m).
bool is_isomorphism(colored_graph const& g, colored_graph const& h, vertex_mapping const& mapping);

namespace detail {

/// is_isomorphism for to_graph's copies, where `mapping` covers only the graphs' own vertices and
/// not the later ones that stand for labeled edges.
bool extends_to_isomorphism(colored_graph const& g, colored_graph const& h, vertex_mapping mapping);

/// A mapping between to_graph's copies, in the graphs' own vertices.
template <class G, class H>
std::optional<vertex_pairs<G, H>> as_pairs(G const& g, H const& h,
                                           std::optional<vertex_mapping> const& mapping) {
    auto const from = vertex_list(g);
    auto const to = vertex_list(h);
    if (!mapping || from.size() != to.size())
        return std::nullopt;
    vertex_pairs<G, H> pairs;
    pairs.reserve(from.size());
    for (std::size_t v = 0; v < from.size(); ++v)
        pairs.emplace_back(from[v], to.at((*mapping)[v]));
    return pairs;
}

/// Writes each pair into `images`. Returns false, and writes nothing, if `pairs` has no value.
template <class Pairs, class Images>
bool write_pairs(std::optional<Pairs> const& pairs, Images& images) {
    if (pairs)
        for (auto const& [v, image] : *pairs)
            store_property(images, v, image);
    return pairs.has_value();
}

} // namespace detail

/// The same for BGL graphs. The pairs may come in any order.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors>
bool is_isomorphism(G const& g, GColors const& g_colors, H const& h, HColors const& h_colors,
                    vertex_pairs<G, H> const& pairs) {
    auto const from = vertex_list(g);
    auto const to = vertex_list(h);
    if (pairs.size() != from.size() || from.size() != to.size())
        return false;
    auto const places = [](auto const& list) {
        using vertex = typename std::remove_cvref_t<decltype(list)>::value_type;
        std::unordered_map<vertex, vertex_id, boost::hash<vertex>> table;
        for (vertex const& v : list)
            table.emplace(v, static_cast<vertex_id>(table.size()));
        return table;
    };
    auto unpaired = places(from);
    auto const in_h = places(to);
    vertex_mapping mapping(from.size());
    for (auto const& [v, image] : pairs) {
        auto const place = unpaired.extract(v);
        if (!place || !in_h.contains(image))
            return false;
        mapping[place.mapped()] = in_h.at(image);
    }
    return detail::extends_to_isomorphism(to_graph(g, g_colors), to_graph(h, h_colors),
                                          std::move(mapping));
}

/// The same with a readable property map from the vertices of `g` to those of `h`.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors,
          class Images>
    requires requires(Images const& images, vertex_of<G> v) {
        { detail::read_property(images, v) } -> std::convertible_to<vertex_of<H>>;
    }
bool is_isomorphism(G const& g, GColors const& g_colors, H const& h, HColors const& h_colors,
                    Images const& images) {
    vertex_pairs<G, H> pairs;
    for (auto const& v : vertex_list(g))
        pairs.emplace_back(v, detail::read_property(images, v));
    return is_isomorphism(g, g_colors, h, h_colors, pairs);
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph G, self_colored_graph H, class Mapping>
auto is_isomorphism(G const& g, H const& h, Mapping const& mapping) {
    return is_isomorphism(g, own_colors(g), h, own_colors(h), mapping);
}

template <class G, class Second, class... Rest>
    requires detail::one_lacks_colors<G, Second, Rest...>
give_a_color_map_or_no_colors is_isomorphism(G const&, Second const&, Rest const&...) = delete;

} // namespace igh
