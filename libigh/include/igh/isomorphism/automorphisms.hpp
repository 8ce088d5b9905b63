#pragma once

#include <igh/isomorphism/canonical.hpp>

#include <utility>
#include <vector>

namespace igh {

/// A permutation, as each vertex that it moves with that vertex's image, in the vertices' order.
/// The fixed vertices are left out, so that exchanging two twins takes two pairs in any graph.
template <class Vertex>
using vertex_moves = std::vector<std::pair<Vertex, Vertex>>;

namespace detail {

/// What automorphism_generators and label_canonically give, from one search.
std::vector<vertex_moves<vertex_id>> label_with_generators(colored_graph const& g,
                                                           search_options const& options,
                                                           canonical_labeling& labeling);

} // namespace detail

/// Automorphisms of which all others are products. None is the identity, but some may be redundant,
/// and the choice may change between releases. It takes a search as label_canonically does.
inline std::vector<vertex_moves<vertex_id>>
automorphism_generators(colored_graph const& g, search_options const& options = {}) {
    canonical_labeling labeling;
    return detail::label_with_generators(g, options, labeling);
}

/// The same for a BGL graph, in its own vertices: a vector of `vertex_moves<vertex_of<Graph>>`.
template <readable_graph Graph, color_map<Graph> Colors>
auto automorphism_generators(Graph const& g, Colors const& colors,
                             search_options const& options = {}) {
    auto const list = vertex_list(g);
    std::vector<vertex_moves<vertex_of<Graph>>> generators;
    for (auto const& moves : automorphism_generators(to_graph(g, colors), options)) {
        vertex_moves<vertex_of<Graph>> own;
        for (auto const& [v, image] : moves)
            if (v < list.size()) // The later vertices stand for labeled edges.
                own.emplace_back(list[v], list.at(image));
        if (!own.empty())
            generators.push_back(std::move(own));
    }
    return generators;
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph Graph>
auto automorphism_generators(Graph const& g, search_options const& options = {}) {
    return automorphism_generators(g, own_colors(g), options);
}

template <class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors automorphism_generators(Graph const&, Rest const&...) = delete;

} // namespace igh
