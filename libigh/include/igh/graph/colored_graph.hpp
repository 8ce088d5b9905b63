#pragma once

#include <igh/graph/color.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace igh {

using vertex_id = std::uint32_t;

struct edge {
    vertex_id source = 0;
    vertex_id target = 0;

    friend auto operator<=>(edge const&, edge const&) = default;
};

/// A directed graph that owns its data. Vertex v has the color `colors[v]`. Cycles, loops and
/// parallel edges are allowed.
struct colored_graph {
    std::vector<color> colors;
    std::vector<edge> edges;

    std::size_t order() const { return colors.size(); }

    friend bool operator==(colored_graph const&, colored_graph const&) = default;
    friend std::strong_ordering operator<=>(colored_graph const&, colored_graph const&) = default;
};

/// For std::hash and boost::hash. Like `==` and `<`, it depends on the numbering and on the order
/// of the edges, so a key for a class is a canonical form. Its values may change between releases.
std::size_t hash_value(colored_graph const& g);

/// Throws input_error if an edge names a vertex that the graph does not have.
inline void check_edges(colored_graph const& g) {
    for (auto const [source, target] : g.edges)
        if (std::max(source, target) >= g.order())
            throw input_error("edge [" + std::to_string(source) + ", " + std::to_string(target) +
                              "] names a missing vertex: there are " + std::to_string(g.order()) +
                              ", numbered from 0");
}

/// The graph in which vertex v of `g` is vertex `position[v]`, with its edges sorted.
colored_graph relabel(colored_graph const& g, std::vector<vertex_id> const& position);

} // namespace igh

template <>
struct std::hash<igh::colored_graph> {
    std::size_t operator()(igh::colored_graph const& g) const { return igh::hash_value(g); }
};
