// A switch turns the edges a -> b and c -> d into a -> d and c -> b. If a shares a cell with c, and
// b with d, refinement cannot tell the result from the graph. Switches lead from a graph to all its
// lookalikes, so if it has one, then some single switch gives one. This file draws switches among
// the edges that fail a condition, until one is proved to change the graph.

#include "conditions.hpp"
#include "graph/undirected.hpp"
#include "system/interruption.hpp"

#include <igh/graph/adjacency.hpp>
#include <igh/invariant/amenable.hpp>
#include <igh/invariant/registry.hpp>
#include <igh/isomorphism/find_isomorphism.hpp>
#include <igh/isomorphism/refinement.hpp>

#include <random>

namespace igh {
namespace {

using detail::cell_id;

/// The joined pairs of vertices and the cycles of four that have one of these vertices, whatever
/// the edges' directions. A switch among those vertices changes no other. The counts tell most
/// switched graphs apart, where a canonical form could take long.
std::array<std::uint64_t, 2> pairs_and_squares(adjacency const& around,
                                               std::set<vertex_id> const& vertices) {
    std::set<vertex_id> done; // Their pairs and cycles are counted.
    auto const neighbors_of = [&](vertex_id v) {
        std::set<vertex_id> found;
        for (auto const side : {around.predecessors(v), around.successors(v)})
            std::ranges::copy_if(side, std::inserter(found, found.end()),
                                 [&](vertex_id u) { return u != v && !done.contains(u); });
        return found;
    };
    std::array<std::uint64_t, 2> counts{};
    for (vertex_id const v : vertices) {
        done.insert(v);
        std::vector<std::uint32_t> ways(around.order()); // Of two steps from v.
        for (vertex_id const middle : neighbors_of(v)) {
            ++counts[0];
            for (vertex_id const opposite : neighbors_of(middle))
                counts[1] += ways[opposite]++;
        }
    }
    return counts;
}

struct edge_switch {
    edge first;
    edge second;
    bool is_mirrored; ///< The reverse edges are switched too.

    colored_graph applied_to(colored_graph g) const {
        auto const exchange_targets = [&](edge e, edge f) {
            auto const one = std::ranges::find(g.edges, e);
            std::swap(one->target, std::ranges::find(g.edges, f)->target);
        };
        exchange_targets(first, second);
        if (is_mirrored)
            exchange_targets({first.target, first.source}, {second.target, second.source});
        return g;
    }
};

/// Draws the switches that keep a graph's kind.
class switch_drawer {
public:
    /// The colors of `part` are its cells, and its edges are sorted.
    switch_drawer(colored_graph const& part, adjacency const& around, bool is_undirected)
        : part_(part),
          around_(around),
          is_undirected_(is_undirected),
          is_simple_(std::ranges::adjacent_find(part.edges) == part.edges.end()) {
        // A switch inside a cell that makes no loop needs four vertices.
        auto const cell_of = [&](vertex_id v) -> color const& { return part.colors[v]; };
        color const& cell = cell_of(part.edges[0].source);
        bool const is_one_cell = std::ranges::all_of(part.edges, [&](edge e) {
            return cell_of(e.source) == cell && cell_of(e.target) == cell;
        });
        takes_loops_ = (is_one_cell && std::ranges::count(part.colors, cell) < 4) ||
                       std::ranges::any_of(part.edges, [](edge e) { return e.source == e.target; });
    }

    std::optional<edge_switch> try_to_draw() {
        edge const first = any_of(std::span(part_.edges));
        // An edge near the first one closes a short cycle, even in a graph that has none.
        edge const second =
            random_() % 2 == 0 ? any_of(std::span(part_.edges)) : edge_near(first.source);
        auto const [a, b] = first;
        auto const [c, d] = second;
        auto const is_there = [&](edge e) { return std::ranges::binary_search(part_.edges, e); };
        if (a == c || b == d || part_.colors[a] != part_.colors[c] ||
            part_.colors[b] != part_.colors[d] || (is_undirected_ && (a == b) != (c == d)))
            return std::nullopt;
        if (!takes_loops_ &&
            (a == d || c == b || (is_simple_ && (is_there({a, d}) || is_there({c, b})))))
            return std::nullopt;
        bool const is_its_own_mirror = a == b || (a == d && b == c);
        return edge_switch{first, second, is_undirected_ && !is_its_own_mirror};
    }

private:
    template <class Item>
    Item any_of(std::span<Item const> items) {
        return items[random_() % items.size()];
    }

    /// The last edge of a walk out of `v` that goes along and against the edges in turn.
    edge edge_near(vertex_id v) {
        edge e{v, v};
        for (int step = 0; step < 2; ++step) {
            e.target = any_of(around_.successors(e.source));
            e.source = any_of(around_.predecessors(e.target));
        }
        return e;
    }

    colored_graph const& part_;
    adjacency const& around_;
    bool is_undirected_;
    bool is_simple_;
    bool takes_loops_ = false;
    std::mt19937_64 random_; // With its default seed, so a graph always gets the same lookalike.
};

/// Throws unless the two have one hash. Where that would take long, equal refinement stands in.
void check_equal_hashes(colored_graph const& g, colored_graph const& h) {
    bool const is_small = g.order() * (g.order() + g.edges.size()) <= 1 << 22;
    any_invariant hash = make_invariant(is_small ? "igh-md5" : "igh-fast");
    if (hash(g) != hash(h))
        throw error("a lookalike has another hash than its graph; this is a fault in igh");
}

} // namespace

std::optional<colored_graph> find_lookalike(colored_graph const& g, search_options const& options) {
    std::vector<cell_id> const cell_of = stable_coloring(g);
    colored_graph part{{cell_of.begin(), cell_of.end()}, g.edges};
    detail::sort_edges(part.edges);
    auto const found = detail::find_flaw(part, cell_of);
    if (!found)
        return std::nullopt;
    bool const is_undirected = !detail::one_way_edge(part);

    // An isomorphism keeps each vertex in its cell, so graphs differ if these parts of them do.
    std::erase_if(part.edges, [&](edge e) {
        return !found->between.contains(std::minmax(cell_of[e.source], cell_of[e.target]));
    });
    adjacency const around(part);
    switch_drawer drawer(part, around, is_undirected);
    constexpr unsigned tries_by_counts_alone = 8;
    unsigned tries = 0;
    for (std::size_t draws = 1000 * (part.edges.size() + 100); draws > 0; --draws) {
        detail::check_interruption();
        auto const drawn = drawer.try_to_draw();
        if (!drawn)
            continue;
        colored_graph const other = drawn->applied_to(part);
        std::set const ends{drawn->first.source, drawn->first.target, drawn->second.source,
                            drawn->second.target};
        if (pairs_and_squares(adjacency(other), ends) != pairs_and_squares(around, ends) ||
            (++tries > tries_by_counts_alone && !find_isomorphism(part, other, options))) {
            colored_graph lookalike = drawn->applied_to(g);
            check_equal_hashes(g, lookalike);
            return lookalike;
        }
    }
    throw error("no lookalike was found for a graph that has one; this is a fault in igh");
}

} // namespace igh
