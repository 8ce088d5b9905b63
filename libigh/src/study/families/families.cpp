#include "isomorphism/disjoint_sets.hpp"

#include <igh/isomorphism/graph_set.hpp>
#include <igh/study/families.hpp>

#include <algorithm>
#include <random>
#include <set>

namespace igh {
namespace {

void check(biregular_shape shape) {
    if (!shape.is_possible())
        throw input_error("there is no biregular graph with " + std::to_string(shape.left) + " + " +
                          std::to_string(shape.right) + " vertices and left degree " +
                          std::to_string(shape.degree) +
                          ": the degree must be from 1 to the right side's "
                          "size, and that size must divide the number of edges");
}

colored_graph two_sides(biregular_shape shape) {
    colored_graph g;
    g.colors.resize(shape.left, 0);
    g.colors.resize(std::size_t{shape.left} + shape.right, 1);
    return g;
}

/// Calls `visit()` with each way to add `missing` edges from `source` to targets from `first` on.
/// `room` holds how many more each target takes, of which it must not be left more than `later`.
template <class Visit>
void for_each_row(colored_graph& g, vertex_id source, vertex_id first, unsigned missing,
                  std::vector<unsigned> const& room, unsigned later, Visit const& visit) {
    if (first == g.order() || g.order() - first < missing) {
        if (missing == 0)
            visit();
        return;
    }
    if (missing > 0 && room[first] > 0) {
        g.edges.push_back({source, first});
        for_each_row(g, source, first + 1, missing - 1, room, later, visit);
        g.edges.pop_back();
    }
    if (room[first] <= later)
        for_each_row(g, source, first + 1, missing, room, later, visit);
}

} // namespace

colored_graph wrap(colored_graph const& inner) {
    check_edges(inner);
    auto const output = static_cast<vertex_id>(inner.order() + 1);
    colored_graph cell{{input_color}, {}};
    cell.colors.insert(cell.colors.end(), inner.colors.begin(), inner.colors.end());
    cell.colors.emplace_back(output_color);
    std::vector<bool> fed(output);
    std::vector<bool> used(output);
    for (auto const [source, target] : inner.edges) {
        cell.edges.push_back({source + 1, target + 1});
        used[source + 1] = true;
        fed[target + 1] = true;
    }
    for (vertex_id v = 1; v < output; ++v) {
        if (!fed[v])
            cell.edges.push_back({0, v});
        if (!used[v])
            cell.edges.push_back({v, output});
    }
    std::sort(cell.edges.begin(), cell.edges.end());
    return cell;
}

std::vector<colored_graph> biregular_graphs(biregular_shape shape) {
    check(shape);
    std::size_t budget = 2'000'000;
    auto const too_many = [] {
        return limit_error("there are too many graphs of this shape to list; draw some at random");
    };
    if (std::uint64_t{shape.left} + shape.right > 64)
        throw too_many();

    // One left vertex after another gets its edges, and each stage keeps one graph of a class.
    std::vector<colored_graph> stage{two_sides(shape)};
    for (vertex_id source = 0; source < shape.left; ++source) {
        graph_set seen;
        std::vector<colored_graph> next;
        for (colored_graph& g : stage) {
            std::vector<unsigned> room(g.order(), shape.left * shape.degree / shape.right);
            for (edge const e : g.edges)
                --room[e.target];
            for_each_row(g, source, shape.left, shape.degree, room, shape.left - source - 1, [&] {
                if (budget-- == 0)
                    throw too_many();
                if (seen.insert(g).is_new)
                    next.push_back(g);
            });
        }
        stage = std::move(next);
    }
    std::transform(stage.begin(), stage.end(), stage.begin(), wrap);
    return stage;
}

colored_graph random_biregular_graph(biregular_shape shape, std::uint64_t seed) {
    check(shape);
    if (std::uint64_t{shape.left} * shape.degree > 1'000'000)
        throw limit_error("a random biregular graph is limited to a million edges");
    colored_graph g = two_sides(shape);
    for (vertex_id i = 0; i < shape.left * shape.degree; ++i)
        g.edges.push_back({i / shape.degree, shape.left + i % shape.right});
    std::set<edge> present(g.edges.begin(), g.edges.end());
    std::mt19937_64 random(seed);
    for (std::size_t exchange = 0; exchange < 16 * g.edges.size(); ++exchange) {
        edge& a = g.edges[random() % g.edges.size()];
        edge& b = g.edges[random() % g.edges.size()];
        if (present.contains({a.source, b.target}) || present.contains({b.source, a.target}))
            continue;
        present.erase(a);
        present.erase(b);
        std::swap(a.target, b.target);
        present.insert({a, b});
    }
    return wrap(g);
}

std::vector<colored_graph> twisted_covers(colored_graph const& base) {
    check_edges(base);
    // Exchanging the copies of a vertex undoes the twist of any one edge of a spanning forest.
    detail::disjoint_sets forest(base.order());
    std::vector<std::size_t> free_edges;
    for (std::size_t e = 0; e < base.edges.size(); ++e) {
        auto const [source, target] = base.edges[e];
        if (forest.find(source) == forest.find(target))
            free_edges.push_back(e);
        forest.unite(source, target);
    }
    if (free_edges.size() > 16)
        throw limit_error("covers are listed for up to 16 independent cycles, not " +
                          std::to_string(free_edges.size()));

    colored_graph plain;
    for (color const& c : base.colors)
        plain.colors.insert(plain.colors.end(), 2, c);
    for (auto const [source, target] : base.edges)
        for (vertex_id const copy : {0U, 1U})
            plain.edges.push_back({2 * source + copy, 2 * target + copy});
    graph_set seen;
    std::vector<colored_graph> covers;
    for (std::uint32_t twists = 0; twists >> free_edges.size() == 0; ++twists) {
        colored_graph cover = plain;
        for (std::size_t i = 0; i < free_edges.size(); ++i)
            if ((twists >> i & 1) != 0)
                std::swap(cover.edges[2 * free_edges[i]].target,
                          cover.edges[2 * free_edges[i] + 1].target);
        if (seen.insert(cover).is_new)
            covers.push_back(wrap(cover));
    }
    return covers;
}

} // namespace igh
