#include "lookalikes.hpp"

#include <algorithm>
#include <utility>

namespace igh::test {

colored_graph complete_join(colored_graph const& g, colored_graph const& h) {
    colored_graph both = disjoint_union(g, h);
    for (vertex_id u = 0; u < g.order(); ++u)
        for (auto v = static_cast<vertex_id>(g.order()); v < both.order(); ++v)
            both.edges.insert(both.edges.end(), {{u, v}, {v, u}});
    return both;
}

colored_graph nested_joins(std::vector<unsigned> const& widths) {
    colored_graph g;
    for (unsigned i = 0; i < widths[0]; ++i)
        g = disjoint_union(std::move(g), i % 2 == 0 ? shrikhande_graph() : rook_graph());
    for (std::size_t level = 1; level < widths.size(); ++level) {
        colored_graph const part = g;
        for (unsigned i = 1; i < widths[level]; ++i)
            g = level % 2 == 1 ? complete_join(g, part) : disjoint_union(std::move(g), part);
    }
    return g;
}

colored_graph random_layers(unsigned layers, unsigned width, unsigned degree,
                            random_engine& random) {
    colored_graph g{std::vector<color>(std::size_t{layers} * width), {}};
    for (vertex_id first = 0; first + width < g.order(); first += width)
        for (auto const [source, target] : random_regular(width, degree, random).edges)
            g.edges.push_back({first + source, first + width + target});
    return g;
}

colored_graph directed_torus(unsigned side) {
    colored_graph g{std::vector<color>(std::size_t{side} * side), {}};
    for (vertex_id v = 0; v < g.order(); ++v)
        g.edges.insert(g.edges.end(),
                       {{v, v - v % side + (v + 1) % side}, {v, (v + side) % (side * side)}});
    return g;
}

colored_graph band(unsigned rings, unsigned width) {
    colored_graph g{std::vector<color>(std::size_t{rings} * width), {}};
    for (vertex_id v = width; v < g.order(); ++v)
        g.edges.insert(g.edges.end(),
                       {{v - width, v}, {v - width, v - v % width + (v + 1) % width}});
    return g;
}

/// Starts from the table of addition, and exchanges the two symbols of 2 x 2 Latin subsquares.
colored_graph latin_square_graph(unsigned order, random_engine& random) {
    unsigned const cells = order * order;
    std::vector<unsigned> symbol(cells);
    for (unsigned i = 0; i < cells; ++i)
        symbol[i] = (i / order + i) % order;
    for (unsigned draw = 0; draw < cells * cells; ++draw) {
        std::size_t const a = random() % cells;
        std::size_t const d = random() % cells;
        std::size_t const b = a - a % order + d % order;
        std::size_t const c = d - d % order + a % order;
        if (symbol[a] == symbol[d] && symbol[b] == symbol[c]) {
            std::swap(symbol[a], symbol[b]);
            std::swap(symbol[c], symbol[d]);
        }
    }
    colored_graph g{std::vector<color>(cells), {}};
    for (vertex_id u = 0; u < cells; ++u)
        for (vertex_id v = 0; v < cells; ++v)
            if (u != v &&
                (u / order == v / order || u % order == v % order || symbol[u] == symbol[v]))
                g.edges.push_back({u, v});
    return g;
}

colored_graph with_two_edges_crossed(colored_graph g, random_engine& random) {
    auto const [a, b] = g.edges[random() % g.edges.size()];
    auto const [c, d] = g.edges[random() % g.edges.size()];
    auto const find = [&](edge e) { return std::ranges::find(g.edges, e); };
    auto const reverses = std::pair(find({b, a}), find({d, c}));
    std::swap(find({a, b})->target, find({c, d})->target);
    if (reverses.first != g.edges.end() && reverses.second != g.edges.end())
        std::swap(reverses.first->source, reverses.second->source);
    return g;
}

} // namespace igh::test
