#include "standard_sets.hpp"

#include "space/bounded/simple_graphs.hpp"

#include <igh/isomorphism/graph_set.hpp>
#include <igh/study/families.hpp>

#include <atomic>
#include <functional>

namespace igh::detail {
namespace {

using graph_vector = std::vector<colored_graph>;
using relation = std::function<bool(vertex_id, vertex_id)>;

/// `joins(u, v)` is asked for u < v.
colored_graph graph_where(std::size_t order, relation const& joins) {
    colored_graph g{std::vector<color>(order, 0), {}};
    for (vertex_id u = 0; u < order; ++u)
        for (vertex_id v = 0; v < order; ++v)
            if (u != v && joins(std::min(u, v), std::max(u, v)))
                g.edges.push_back({u, v});
    return g;
}

graph_vector one_of_each_class(graph_vector graphs) {
    graph_set seen;
    graph_vector kept;
    for (colored_graph& g : graphs)
        if (seen.insert(g).is_new)
            kept.push_back(std::move(g));
    return kept;
}

graph_vector graph8c() {
    simple_graph_table const table({8, 8, all_edges, true});
    graph_vector graphs(table.size());
    for (std::size_t i = 0; i < table.size(); ++i)
        assign(graphs[i], table[i]);
    return graphs;
}

/// A cycle in which each vertex is also joined to the one `skip` steps on.
graph_vector circular_skip_links(unsigned order) {
    graph_vector graphs;
    for (unsigned skip = 2; 2 * skip < order; ++skip) {
        graphs.push_back(graph_where(order, [&](vertex_id u, vertex_id v) {
            unsigned const steps = std::min(v - u, order - (v - u));
            return steps == 1 || steps == skip;
        }));
    }
    return one_of_each_class(graphs);
}

/// The cells of a square, joined if they share a row, a column or a symbol.
relation latin_square(std::string_view symbols, unsigned side) {
    return [=](vertex_id u, vertex_id v) {
        return u / side == v / side || u % side == v % side || symbols[u] == symbols[v];
    };
}

/// Shrikhande's graph and the 4 x 4 rook's graph are the complements of the two Latin squares'.
graph_vector strongly_regular_16() {
    graph_vector graphs;
    for (std::string_view const square : {"0123103223013210", "0123123023013012"})
        graphs.push_back(graph_where(16, std::not_fn(latin_square(square, 4))));
    return graphs;
}

/// The two Steiner triple systems on 13 points: the cyclic one, and that one with four triples on
/// six points replaced by their complements among the six, which is Pasch's trade.
std::array<std::vector<vertex_set>, 2> steiner_systems() {
    std::vector<vertex_set> cyclic;
    for (vertex_set const base : {0b10011U, 0b10000101U})
        for (unsigned shift = 0; shift < 13; ++shift)
            cyclic.push_back((base << shift | base >> (13 - shift)) & first_vertices(13));
    for (vertex_set six = 0;; ++six) {
        auto const is_inside = [six](vertex_set triple) { return (triple & ~six) == 0; };
        if (set_size(six) != 6 || std::ranges::count_if(cyclic, is_inside) != 4)
            continue;
        std::vector<vertex_set> traded = cyclic;
        for (vertex_set& triple : traded)
            triple ^= is_inside(triple) ? six : 0;
        return {cyclic, traded};
    }
}

/// Paulus's graphs are the descendants of the four regular two-graphs on 26 points. Two of those
/// come from the Latin squares of side 5 with a point added, and two from the triple systems. A
/// descendant is what is left when Seidel's switching has isolated one point.
graph_vector strongly_regular_25() {
    std::vector<relation> two_graphs;
    for (std::string_view const square : {"0123412340234013401240123", "0123410342234013412042013"})
        two_graphs.emplace_back([joins = latin_square(square, 5)](vertex_id u, vertex_id v) {
            return u < 25 && v < 25 && joins(u, v);
        });
    for (auto const& triples : steiner_systems())
        two_graphs.emplace_back(
            [triples](vertex_id u, vertex_id v) { return (triples[u] & triples[v]) != 0; });
    graph_vector graphs;
    for (relation const& joins : two_graphs) {
        for (vertex_id point = 0; point < 26; ++point) {
            graphs.push_back(graph_where(25, [&](vertex_id u, vertex_id v) {
                u += u >= point ? 1 : 0;
                v += v >= point ? 1 : 0;
                return joins(u, v) != (joins(point, u) != joins(point, v));
            }));
        }
    }
    return one_of_each_class(graphs);
}

std::vector<edge> complete_graph(unsigned order) {
    std::vector<edge> edges;
    for (vertex_id v = 0; v < order; ++v)
        for (vertex_id u = 0; u < v; ++u)
            edges.push_back({u, v});
    return edges;
}

/// The line graph of K8, and Chang's three graphs, which are that one switched at the edges of a
/// perfect matching, of an 8-cycle, and of a 3-cycle with a 5-cycle.
graph_vector strongly_regular_28() {
    std::vector<edge> const lines = complete_graph(8);
    graph_vector graphs;
    // The digit at place v is the point after v in its cycle.
    for (std::string_view const next : {"01234567", "10325476", "12345670", "12045673"}) {
        auto const is_switched = [&](edge e) {
            return next[e.source] - '0' == static_cast<int>(e.target) ||
                   next[e.target] - '0' == static_cast<int>(e.source);
        };
        auto const ends = [](edge e) { return 1U << e.source | 1U << e.target; };
        graphs.push_back(graph_where(lines.size(), [&](vertex_id u, vertex_id v) {
            return ((ends(lines[u]) & ends(lines[v])) != 0) !=
                   (is_switched(lines[u]) != is_switched(lines[v]));
        }));
    }
    return graphs;
}

/// compact_cfi_pair's cells without input, output and directions.
graph_vector undirected_cfi_pair(std::vector<edge> const& base) {
    graph_vector graphs;
    for (colored_graph const& cell : compact_cfi_pair(base)) {
        graphs.push_back(graph_where(cell.order() - 2, [&](vertex_id u, vertex_id v) {
            return std::ranges::binary_search(cell.edges, edge{u + 1, v + 1});
        }));
    }
    return graphs;
}

std::vector<standard_set> generate() {
    std::vector<standard_set> sets;
    sets.push_back({"graph8c", graph8c()});
    sets.push_back({"3-regular, 14", regular_graphs(14, 3)});
    sets.push_back({"4-regular, 12", regular_graphs(12, 4)});
    sets.push_back({"csl", circular_skip_links(41)});
    sets.push_back({"sr16", strongly_regular_16()});
    sets.push_back({"sr25", strongly_regular_25()});
    sets.push_back({"sr28", strongly_regular_28()});
    for (unsigned const order : {3U, 4U, 5U})
        sets.push_back(
            {"cfi K" + std::to_string(order), undirected_cfi_pair(complete_graph(order))});
    sets.push_back({"cfi K3,3", undirected_cfi_pair(moebius_ladder(3))});
    sets.push_back({"cfi Wagner", undirected_cfi_pair(moebius_ladder(4))});
    return sets;
}

} // namespace

std::vector<standard_set> const& standard_sets() {
    // Generating may wait for Python's lock, so no other lock is held meanwhile.
    static std::atomic<std::vector<standard_set> const*> made = nullptr;
    if (made == nullptr) {
        std::vector<standard_set> sets = generate();
        static std::vector<standard_set> const first = std::move(sets);
        made = &first;
    }
    return *made;
}

} // namespace igh::detail
