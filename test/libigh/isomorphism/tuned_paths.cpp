// The paths for small graphs, dense graphs and trees, against the general one on lists of
// neighbors.

#include "isomorphism/canonical_order.hpp"
#include "isomorphism/first_coloring/first_coloring.hpp"
#include "support/peers.hpp"
#include "support/test.hpp"

#include <igh/isomorphism/group_order.hpp>

#include <algorithm>
#include <numeric>

using namespace igh;
using namespace igh::test;

namespace {

detail::partition stable_cells(colored_graph const& g, detail::search_graph const& lists) {
    detail::first_coloring coloring;
    detail::first_cells const first = coloring(g, lists);
    detail::partition cells;
    cells.assign(first.ordering, [&](vertex_id i) { return first.starts_cell[i] != 0; });
    cells.refine(lists);
    return cells;
}

colored_graph form_by_lists(colored_graph const& g) {
    detail::search_graph lists{adjacency(g)};
    detail::partition cells = stable_cells(g, lists);
    detail::search_counters work;
    return in_order(g, detail::solve(lists, cells, detail::search_terms({}, work)).ordering);
}

colored_graph complement(colored_graph const& g, bool has_loops) {
    auto edges = g.edges;
    std::ranges::sort(edges);
    colored_graph result{g.colors, {}};
    for (vertex_id u = 0; u < g.order(); ++u)
        for (vertex_id v = 0; v < g.order(); ++v)
            if ((u != v || has_loops) && !std::ranges::binary_search(edges, edge{u, v}))
                result.edges.push_back({u, v});
    return result;
}

/// Each vertex has an edge to those that are one of some random distances ahead of it.
colored_graph circulant(unsigned order, random_engine& random) {
    colored_graph g{std::vector<color>(order), {}};
    for (vertex_id step = 1; step < order; ++step)
        for (vertex_id v = random() % 2 == 0 ? 0 : order; v < order; ++v)
            g.edges.push_back({v, (v + step) % order});
    return g;
}

std::vector<colored_graph> dense_graphs(random_engine& random) {
    std::vector<colored_graph> graphs{paley_graph(73), paley_graph(137),
                                      complement(projective_plane(7), false),
                                      complement(job_grid(8, 8), true)};
    for (unsigned const order : {64U, 65U, 127U, 128U, 200U}) {
        graphs.push_back(circulant(order, random));
        graphs.push_back(complement(random_regular(order, 2, random), order % 2 == 0));
        graphs.push_back(random_dag(order, 40 * order, 2, random));
    }
    for (unsigned i = 0; i < 12; ++i)
        graphs.push_back(complement(random_lift(random_multigraph(8 + i, 20, 2, random), 8, random),
                                    i % 2 == 0));
    for (std::size_t i = 0, whole = graphs.size(); i < whole; ++i) {
        graphs.push_back(graphs[i]); // A flaw leaves a smaller group, or none.
        graphs.back().edges.pop_back();
    }
    return graphs;
}

} // namespace

BOOST_AUTO_TEST_SUITE(isomorphism)

BOOST_AUTO_TEST_CASE(what_is_kept_of_one_small_graph_does_not_show_in_the_next) {
    random_engine random(1);
    canonizer labeler;
    for (unsigned i = 0; i < 1500; ++i) {
        unsigned const order = i / 3 % 18;
        colored_graph g = i % 3 == 0 ? random_multigraph(order, i % 11, 1, random)
                                     : random_dag(order, i % 23, 1, random);
        for (unsigned coloring = 0; coloring < 12; ++coloring) {
            for (color& c : g.colors)
                c = random() % 7 == 0 ? color("text") : color(random() % 2);
            if (coloring == 8) // The same edges, on one vertex more.
                g.colors.emplace_back(0);
            colored_graph const expected = form_by_lists(g);
            if (coloring % 3 == 0)
                BOOST_REQUIRE(relabel(g, labeler.label(g).position) == expected);
            BOOST_REQUIRE(labeler.form(g) == expected);
            if (coloring == 10)
                BOOST_REQUIRE(labeler.form(labeler.form(g)) == expected);
        }
    }
    BOOST_TEST(take_runs(tuned_path::small_form) > 1000U);
}

BOOST_AUTO_TEST_CASE(rows_of_bits_give_the_form_of_lists_and_the_group_of_bliss) {
    random_engine random(2);
    canonizer labeler;
    for (colored_graph const& each : dense_graphs(random)) {
        colored_graph const g = shuffled(each, random);
        detail::search_graph kept;
        kept.assign(g);
        BOOST_REQUIRE(kept.dense() != nullptr);
        BOOST_REQUIRE(labeler.form(g) == form_by_lists(each));
        auto const order = group_order(labeler.label(g)).convert_to<long double>();
        BOOST_REQUIRE_CLOSE(order, bliss_graph(complement(g, true)).run(), 1e-6);
    }
}

BOOST_AUTO_TEST_CASE(a_dense_graph_keeps_a_parallel_edge_and_is_refused_for_a_missing_vertex) {
    colored_graph g = paley_graph(73);
    g.edges.push_back(g.edges[0]);
    BOOST_CHECK(canonical_form(g) == form_by_lists(g));
    BOOST_CHECK_EQUAL(group_order(label_canonically(g)), 1);
    g.edges.back() = {0, 73};
    BOOST_CHECK_THROW(canonical_form(g), input_error);
}

BOOST_AUTO_TEST_CASE(rows_of_bits_accept_the_rotations_of_a_circulant_and_no_near_miss) {
    random_engine random(3);
    for (unsigned const order : {64U, 100U, 193U}) {
        colored_graph const g = circulant(order, random);
        detail::dense_graph rows;
        BOOST_REQUIRE(rows.assign(order, g.edges));
        vertex_mapping image(order);
        std::iota(image.begin(), image.end(), 0);
        for (vertex_id v = 1; v < order; ++v) {
            std::rotate(image.begin(), image.begin() + 1, image.end());
            BOOST_REQUIRE(rows.is_kept_by(image));
            auto missed = image;
            std::swap(missed[v - 1], missed[v]);
            BOOST_REQUIRE(!rows.is_kept_by(missed));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_tree_has_the_form_of_its_assembled_branches_and_the_group_of_nauty) {
    random_engine random(4);
    for (unsigned i = 0; i < 200; ++i) {
        colored_graph const g = shuffled(random_symmetric_tree(1 + i % 4, random), random);
        detail::search_graph lists{adjacency(g)};
        detail::partition cells = stable_cells(g, lists);
        colored_graph const at_once = in_order(g, detail::solve_tree(lists, cells).ordering);
        BOOST_REQUIRE(at_once == form_by_lists(g));

        dense_nauty::result known;
        dense_nauty(as_undirected(g)).run(known);
        known.orbit.resize(g.order());
        canonical_labeling const labeling = label_canonically(g);
        BOOST_REQUIRE(
            std::ranges::equal(labeling.orbit, known.orbit, std::equal_to<std::int64_t>()));
        BOOST_REQUIRE_CLOSE(group_order(labeling).convert_to<double>(), known.group_order, 1e-6);
    }
}

BOOST_AUTO_TEST_SUITE_END()
