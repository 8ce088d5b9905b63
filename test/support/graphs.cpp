#include "graphs.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace igh::test {
namespace {

vertex_id below(std::size_t bound, random_engine& random) {
    return static_cast<vertex_id>(random() % bound);
}

/// std::shuffle differs between standard libraries.
template <class Item>
void shuffle(std::vector<Item>& items, random_engine& random) {
    for (std::size_t i = 1; i < items.size(); ++i)
        std::swap(items[i], items[below(i + 1, random)]);
}

std::vector<vertex_id> random_permutation(std::size_t size, random_engine& random) {
    std::vector<vertex_id> image(size);
    std::iota(image.begin(), image.end(), 0);
    shuffle(image, random);
    return image;
}

template <class Adjacent>
colored_graph by_rule(unsigned order, Adjacent adjacent) {
    colored_graph g{std::vector<color>(order), {}};
    for (vertex_id u = 0; u < order; ++u)
        for (vertex_id v = 0; v < order; ++v)
            if (u != v && adjacent(u, v))
                g.edges.push_back({u, v});
    return g;
}

} // namespace

colored_graph shuffled(colored_graph const& g, random_engine& random) {
    colored_graph moved = relabel(g, random_permutation(g.order(), random));
    shuffle(moved.edges, random);
    return moved;
}

colored_graph random_multigraph(unsigned order, unsigned edges, unsigned colors,
                                random_engine& random) {
    colored_graph g;
    while (g.order() < order)
        g.colors.emplace_back(below(colors, random));
    while (order > 0 && g.edges.size() < edges)
        g.edges.push_back({below(order, random), below(order, random)});
    return g;
}

colored_graph random_dag(unsigned order, unsigned edges, unsigned colors, random_engine& random) {
    colored_graph g = random_multigraph(order, edges, colors, random);
    std::erase_if(g.edges, [](edge e) { return e.source == e.target; });
    for (edge& e : g.edges)
        e = {std::min(e.source, e.target), std::max(e.source, e.target)};
    return without_parallel_edges(std::move(g));
}

colored_graph random_regular(unsigned order, unsigned degree, random_engine& random) {
    colored_graph g{std::vector<color>(order), {}};
    for (unsigned d = 0; d < degree; ++d) {
        auto const image = random_permutation(order, random);
        for (vertex_id v = 0; v < order; ++v)
            g.edges.push_back({v, image[v]});
    }
    return g;
}

colored_graph random_lift(colored_graph const& base, unsigned copies, random_engine& random) {
    colored_graph g;
    for (color const& c : base.colors)
        g.colors.insert(g.colors.end(), copies, c);
    for (auto const [source, target] : base.edges) {
        auto const kind = below(4, random);
        auto const image = random_permutation(copies, random);
        for (vertex_id i = 0; i < copies; ++i)
            for (vertex_id j = 0; j < copies; ++j)
                if (kind == 0 || j == (kind == 1 ? i : image[i]))
                    g.edges.push_back({source * copies + i, target * copies + j});
    }
    return g;
}

colored_graph random_symmetric_tree(unsigned depth, random_engine& random) {
    colored_graph g{{color(below(2, random))}, {}};
    for (auto kinds = depth == 0 ? 0 : 1 + below(2, random); kinds > 0; --kinds) {
        colored_graph const subtree = random_symmetric_tree(depth - 1, random);
        bool const points_down = below(3, random) != 0;
        for (auto copies = 1 + below(3, random); copies > 0; --copies) {
            auto const top = static_cast<vertex_id>(g.order());
            g = disjoint_union(std::move(g), subtree);
            g.edges.push_back(points_down ? edge{0, top} : edge{top, 0});
        }
    }
    return g;
}

colored_graph path(unsigned order) {
    colored_graph g{std::vector<color>(order), {}};
    for (vertex_id v = 1; v < order; ++v)
        g.edges.push_back({v - 1, v});
    return g;
}

colored_graph cycle(unsigned order) {
    colored_graph g = path(order);
    g.edges.push_back({order - 1, 0});
    return g;
}

colored_graph binary_tree(unsigned depth) {
    colored_graph g{std::vector<color>((std::size_t{2} << depth) - 1), {}};
    for (vertex_id v = 1; v < g.order(); ++v)
        g.edges.push_back({v, (v - 1) / 2});
    return g;
}

colored_graph residual_blocks(unsigned count) {
    colored_graph g{{input_color, output_color}, {}};
    for (vertex_id a = 2; a < 2 + 3 * count; a += 3) {
        g.colors.insert(g.colors.end(), {0, 0, 1});
        g.edges.insert(g.edges.end(), {{0, a}, {a, a + 1}, {a + 1, a + 2}, {a, a + 2}, {a + 2, 1}});
    }
    return g;
}

colored_graph job_grid(unsigned rows, unsigned columns) {
    colored_graph g{std::vector<color>(rows, 0), {}};
    g.colors.resize(rows + columns, 1);
    for (vertex_id job = 0; job < rows * columns; ++job) {
        auto const v = static_cast<vertex_id>(g.order());
        g.colors.emplace_back(2);
        g.edges.insert(g.edges.end(), {{job / columns, v}, {rows + job % columns, v}});
    }
    return g;
}

colored_graph rook_graph() {
    return by_rule(16, [](vertex_id u, vertex_id v) { return u / 4 == v / 4 || u % 4 == v % 4; });
}

colored_graph shrikhande_graph() {
    return by_rule(16, [](vertex_id u, vertex_id v) {
        unsigned const x = (u / 4 - v / 4) % 4;
        unsigned const y = (u - v) % 4;
        return x != 2 && y != 2 && (x == 0 || y == 0 || x == y);
    });
}

colored_graph paley_graph(unsigned prime) {
    std::vector<bool> square(prime);
    for (unsigned x = 1; x < prime; ++x)
        square[x * x % prime] = true;
    return by_rule(
        prime, [&](vertex_id u, vertex_id v) -> bool { return square[(prime + u - v) % prime]; });
}

colored_graph projective_plane(unsigned prime) {
    std::vector<std::array<unsigned, 3>> points{{0, 0, 1}};
    for (unsigned i = 0; i < prime * (prime + 1); ++i)
        points.push_back(i < prime ? std::array{0U, 1U, i}
                                   : std::array{1U, i / prime - 1, i % prime});
    auto const count = static_cast<unsigned>(points.size());
    return by_rule(2 * count, [&](vertex_id u, vertex_id v) {
        return u < count && v >= count &&
               std::inner_product(points[u].begin(), points[u].end(), points[v - count].begin(),
                                  0U) %
                       prime ==
                   0;
    });
}

colored_graph as_dag(colored_graph const& g) {
    colored_graph dag{g.colors, {}};
    for (auto const [source, target] : g.edges) {
        auto const v = static_cast<vertex_id>(dag.order());
        dag.colors.insert(dag.colors.end(), {"head", "edge"});
        dag.edges.insert(dag.edges.end(), {{target, v}, {v, v + 1}, {source, v + 1}});
    }
    return dag;
}

colored_graph disjoint_union(colored_graph g, colored_graph const& h) {
    auto const shift = static_cast<vertex_id>(g.order());
    g.colors.insert(g.colors.end(), h.colors.begin(), h.colors.end());
    for (auto const [source, target] : h.edges)
        g.edges.push_back({source + shift, target + shift});
    return g;
}

colored_graph in_order(colored_graph const& g, std::vector<vertex_id> const& row) {
    std::vector<vertex_id> position(g.order());
    for (vertex_id i = 0; i < row.size(); ++i)
        position[row[i]] = i;
    return relabel(g, position);
}

colored_graph without_parallel_edges(colored_graph g) {
    std::sort(g.edges.begin(), g.edges.end());
    g.edges.erase(std::unique(g.edges.begin(), g.edges.end()), g.edges.end());
    return g;
}

colored_graph parallel_skips() {
    return {{-1, 0, 0, 0, 0, 0, 0, -2},
            {{0, 1}, {0, 2}, {1, 3}, {1, 5}, {2, 4}, {2, 6}, {3, 5}, {4, 6}, {5, 7}, {6, 7}}};
}

colored_graph crossed_skips() {
    colored_graph g = parallel_skips();
    std::swap(g.edges[3].target, g.edges[5].target);
    return g;
}

} // namespace igh::test
