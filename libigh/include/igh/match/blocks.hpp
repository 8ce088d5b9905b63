#pragma once

// The parts that a graph repeats. A *block* is a connected part that stands twice or more in a
// graph, as a layer does in a transformer. Its *copies* share no vertex. They are lists in which
// the items at one place correspond, with equal colors and with equal edges among them.

#include <igh/graph/to_graph.hpp>

#include <optional>

namespace igh {

template <class Vertex>
struct basic_block {
    /// The place of the block that holds this one. Each copy of that has equally many of this
    /// one's, and they come in its order.
    std::optional<std::size_t> inside;
    std::vector<std::vector<Vertex>> copies;

    std::size_t size() const { return copies.front().size(); }
};

using block = basic_block<vertex_id>;

/// Blocks that describe the graph briefly, those that cover most first, and each before the blocks
/// inside it. Two blocks share vertices only if one is inside the other. A checker has confirmed
/// them. The choice is a heuristic's, and may improve between releases. The time is close to
/// linear.
///
/// A vertex that stands for a labeled edge counts as that edge, and is in no copy.
std::vector<block> find_blocks(colored_graph const& g);

/// The same for a BGL graph, in its own vertices.
template <readable_graph Graph, color_map<Graph> Colors>
std::vector<basic_block<vertex_of<Graph>>> find_blocks(Graph const& g, Colors const& colors) {
    auto const own = vertex_list(g);
    std::vector<basic_block<vertex_of<Graph>>> blocks;
    for (auto const& [inside, copies] : find_blocks(to_graph(g, colors))) {
        blocks.push_back({inside, {}});
        for (auto const& copy : copies)
            std::ranges::transform(copy, std::back_inserter(blocks.back().copies.emplace_back()),
                                   [&](vertex_id v) { return own[v]; });
    }
    return blocks;
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph Graph>
auto find_blocks(Graph const& g) {
    return find_blocks(g, own_colors(g));
}

template <class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors find_blocks(Graph const&, Rest const&...) = delete;

} // namespace igh
