// The first coloring of the fast form, and the shortcut after it, against plain versions.

#include "isomorphism/first_coloring/layer_sweeps.hpp"

#include "isomorphism/canonical_order.hpp"
#include "support/peers.hpp"
#include "support/test.hpp"
#include "support/workloads.hpp"

#include <igh/digest/mix.hpp>
#include <igh/isomorphism/group_order.hpp>

#include <algorithm>
#include <bit>
#include <map>

using namespace igh;
using namespace igh::test;

namespace {

using cell_list = std::vector<std::vector<vertex_id>>;

/// The vertices on or after a cycle come last, in a layer that may be empty.
cell_list layers_of(adjacency const& around) {
    std::vector<vertex_id> left(around.order());
    std::iota(left.begin(), left.end(), 0);
    std::vector<bool> is_placed(around.order());
    auto const has_to_wait = [&](vertex_id v) {
        return !std::ranges::all_of(around.predecessors(v),
                                    [&](vertex_id u) -> bool { return is_placed[u]; });
    };
    cell_list layers;
    while (!std::ranges::all_of(left, has_to_wait)) {
        auto const ready = std::partition(left.begin(), left.end(), has_to_wait);
        for (vertex_id const v : layers.emplace_back(ready, left.end()))
            is_placed[v] = true;
        left.erase(ready, left.end());
    }
    layers.push_back(left);
    return layers;
}

/// The definition of the coloring.
cell_list plain_cells(colored_graph const& g) {
    adjacency const around(g);
    cell_list const layers = layers_of(around);
    std::vector<std::uint64_t> hash;
    hash.reserve(g.order());
    for (color const& c : g.colors)
        hash.push_back(color_key(c) * 0x9e3779b97f4a7c15);
    auto const visit = [&](std::size_t layer, bool is_forward) {
        for (vertex_id const v : layers[layer]) {
            auto const targets = around.successors(v).first(
                layer + 1 < layers.size() ? around.successors(v).size() : 0);
            for (vertex_id const u : is_forward ? targets.first(0) : targets)
                hash[v] += std::rotl(hash[u], 21);
            hash[v] = mix(hash[v]);
            for (vertex_id const u : is_forward ? targets : targets.first(0))
                hash[u] += hash[v];
        }
    };
    for (bool const is_forward : {true, false, true})
        for (std::size_t i = 0; i < layers.size(); ++i)
            visit(is_forward ? i : layers.size() - 1 - i, is_forward);

    std::map<std::tuple<std::size_t, std::uint64_t, color>, std::vector<vertex_id>> sorted;
    for (std::size_t layer = 0; layer < layers.size(); ++layer)
        for (vertex_id const v : layers[layer])
            sorted[{layer, hash[v], g.colors[v]}].push_back(v);
    cell_list cells;
    for (auto const& entry : sorted)
        std::ranges::sort(cells.emplace_back(entry.second));
    return cells;
}

cell_list listed(detail::first_cells const& first) {
    cell_list cells;
    for (std::size_t i = 0; i < first.ordering.size(); ++i)
        (first.starts_cell[i] != 0 ? cells.emplace_back() : cells.back())
            .push_back(first.ordering[i]);
    for (auto& cell : cells)
        std::ranges::sort(cell);
    return cells;
}

/// Refinement and search on the whole graph, from the plain coloring.
colored_graph plain_form(colored_graph const& g) {
    std::vector<vertex_id> ordering;
    std::vector<bool> starts_cell;
    for (auto const& cell : plain_cells(g)) {
        ordering.insert(ordering.end(), cell.begin(), cell.end());
        starts_cell.push_back(true);
        starts_cell.resize(ordering.size());
    }
    detail::search_graph lists{adjacency(g)};
    detail::partition cells;
    cells.assign(ordering, [&](vertex_id i) -> bool { return starts_cell[i]; });
    cells.refine(lists);
    detail::search_counters work;
    return in_order(
        g, detail::solve(lists, cells, detail::search_terms({.form = form_kind::fast}, work))
               .ordering);
}

/// A graph with few symmetries, and a small one with many that a few edges tie to it.
colored_graph mostly_rigid(unsigned i, random_engine& random) {
    unsigned const order = 60 + i;
    colored_graph const large = i % 4 == 0 ? random_multigraph(order, 2 * order, 3, random)
                                           : random_dag(order, 2 * order, 2, random);
    colored_graph const small = i % 5 == 0   ? barrel_shifter(1 + i % 2)
                                : i % 5 == 1 ? random_symmetric_tree(2, random)
                                : i % 5 == 2 ? cycle(3 + i % 7)
                                             : random_lift(random_dag(4, 6, 1, random), 4, random);
    colored_graph g = disjoint_union(large, small);
    for (unsigned ties = i % 3; ties > 0; --ties) {
        auto const from = static_cast<vertex_id>(random() % order);
        for (vertex_id v = order; v < g.order(); v += 1 + i % 2 * 7)
            g.edges.push_back({from, v});
    }
    return shuffled(without_parallel_edges(g), random);
}

} // namespace

BOOST_AUTO_TEST_SUITE(isomorphism)

BOOST_AUTO_TEST_CASE(the_sweeps_give_the_cells_of_their_definition) {
    random_engine random(1);
    std::vector<colored_graph> graphs{{},
                                      path(1),
                                      path(300),
                                      cycle(40),
                                      divider(8),
                                      voter(101),
                                      barrel_shifter(5),
                                      sweep({30, 31}),
                                      pair_jobs(40),
                                      random_dag(20000, 50000, 2, random)};
    for (unsigned i = 1; i < 200; ++i)
        graphs.push_back(i % 2 == 0 ? random_dag(i + 1, i * (i % 5), 1 + i % 3, random)
                                    : random_multigraph(i, i * (i % 4) / 2, 1 + i % 3, random));
    // So wide a layer has different hashes with one key. And two colors may have one hash.
    colored_graph& wide = graphs.emplace_back();
    for (int i = 0; i < 200000; ++i)
        wide.colors.emplace_back(i);
    for (int i = 0; i < 20; ++i)
        wide.colors.insert(wide.colors.end(), {"a", static_cast<std::int64_t>(color_key("a"))});

    detail::layer_sweeps sweeps;
    for (colored_graph const& each : graphs) {
        colored_graph const g = shuffled(each, random);
        BOOST_REQUIRE(listed(sweeps(g)) == plain_cells(g));
    }
}

BOOST_AUTO_TEST_CASE(the_undecided_part_gives_the_form_of_the_whole_and_the_orbits_of_nauty) {
    random_engine random(2);
    canonizer labeler({.form = form_kind::fast});
    canonical_labeling found;
    for (unsigned i = 0; i < 150; ++i) {
        colored_graph const g = mostly_rigid(i, random);
        BOOST_REQUIRE(labeler.form(g) == plain_form(g));
        labeler.label(g, found);
        dense_nauty::result known;
        dense_nauty(as_undirected(g), false).run(known);
        BOOST_CHECK_CLOSE(group_order(found).convert_to<double>(), known.group_order, 1e-7);
        BOOST_REQUIRE(std::equal(found.orbit.begin(), found.orbit.end(), known.orbit.begin(),
                                 std::cmp_equal<vertex_id, int>));
    }
}

BOOST_AUTO_TEST_CASE(the_sweeps_refuse_an_edge_to_a_missing_vertex) {
    colored_graph g = path(40);
    g.edges.push_back({3, 40});
    BOOST_CHECK_THROW(canonical_form(g, {.form = form_kind::fast}), input_error);
}

BOOST_AUTO_TEST_SUITE_END()
