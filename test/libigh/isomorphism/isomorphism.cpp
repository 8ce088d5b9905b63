#include "support/peers.hpp"
#include "support/test.hpp"

#include <igh/isomorphism/difference.hpp>
#include <igh/isomorphism/graph_set.hpp>
#include <igh/isomorphism/group_order.hpp>
#include <igh/isomorphism/permutations.hpp>
#include <igh/isomorphism/vf2.hpp>
#include <igh/space/orderly.hpp>
#include <igh/study/families.hpp>

#include <map>
#include <numeric>

using namespace igh;
using namespace igh::test;

namespace {

/// Also checks the tuned path against the labeling, and both against relabelings.
colored_graph checked_form(colored_graph const& g, random_engine& random) {
    colored_graph form = canonical_form(g);
    BOOST_REQUIRE(relabel(g, label_canonically(g).position) == form);
    for (int i = 0; i < 2; ++i)
        BOOST_REQUIRE(canonical_form(shuffled(g, random)) == form);
    return form;
}

colored_graph small_tangle(unsigned i, random_engine& random) {
    switch (i % 4) {
    case 0:
        return random_multigraph(i / 4 % 6, i / 24 % 7, 1 + i % 3, random);
    case 1:
        return random_regular(3 + i / 4 % 4, 1 + i / 16 % 3, random);
    default:
        return random_lift(random_multigraph(i % 4, 1 + i / 4 % 4, 2, random), 5 - i % 4, random);
    }
}

std::vector<colored_graph> hard_graphs(random_engine& random) {
    std::vector<colored_graph> graphs{rook_graph(),
                                      shrikhande_graph(),
                                      paley_graph(13),
                                      paley_graph(29),
                                      projective_plane(2),
                                      projective_plane(3),
                                      job_grid(20, 3),
                                      job_grid(5, 5),
                                      disjoint_union(rook_graph(), shrikhande_graph()),
                                      disjoint_union(shrikhande_graph(), shrikhande_graph())};
    for (unsigned const rungs : {2U, 3U, 5U})
        for (colored_graph const& g : cfi_pair(moebius_ladder(rungs)))
            graphs.push_back(g);
    for (colored_graph const& g : biregular_graphs({7, 7, 3}))
        graphs.push_back(g);
    for (unsigned i = 0; i < 400; ++i) {
        colored_graph g =
            i % 3 == 0 ? random_regular(4 + i % 5, 2, random) : random_dag(2 + i % 4, 5, 2, random);
        for (unsigned lifts = 0; lifts <= i % 2; ++lifts)
            g = random_lift(g, 2 + i / 2 % 2, random);
        graphs.push_back(without_parallel_edges(g));
    }
    return graphs;
}

big_integer factorial(unsigned n) {
    big_integer product = 1;
    for (; n > 1; --n)
        product *= n;
    return product;
}

} // namespace

BOOST_AUTO_TEST_SUITE(isomorphism)

BOOST_AUTO_TEST_CASE(the_checker_refuses_each_way_to_be_wrong) {
    colored_graph const g{{0, 0, 1}, {{0, 2}, {0, 2}, {1, 2}}};
    colored_graph const h{{1, 0, 0}, {{1, 0}, {2, 0}, {2, 0}}};
    BOOST_CHECK(is_isomorphism(g, h, {2, 1, 0}));
    for (vertex_mapping const& wrong :
         {vertex_mapping{1, 2, 0}, {0, 1, 2}, {2, 2, 0}, {2, 1}, {3, 1, 0}})
        BOOST_CHECK(!is_isomorphism(g, h, wrong));

    // Without edges, each of these has one fault alone.
    colored_graph const dust{{0, 0, 1}, {}};
    BOOST_CHECK(is_isomorphism(dust, dust, {1, 0, 2}));
    BOOST_CHECK(!is_isomorphism(dust, dust, {0, 2, 1}));
    BOOST_CHECK(!is_isomorphism(dust, dust, {0, 0, 2}));
    BOOST_CHECK(!is_isomorphism(dust, {{0, 0, 1, 1}, {}}, {0, 1, 2}));
}

BOOST_AUTO_TEST_CASE(vf2_and_canonical_forms_agree_with_all_permutations) {
    random_engine random(2);
    std::array<unsigned, 2> verdicts{};
    for (unsigned i = 0; i < 4000; ++i) {
        colored_graph const g = small_tangle(i, random);
        colored_graph const h = shuffled(i % 5 == 0 ? g : small_tangle(i, random), random);
        bool const expected = find_isomorphism_by_permutations(g, h).has_value();
        ++verdicts.at(expected ? 1 : 0);
        for (auto const& mapping :
             {find_isomorphism_by_vf2(g, h), find_isomorphism_by_canonical_form(g, h)}) {
            BOOST_REQUIRE_EQUAL(mapping.has_value(), expected);
            BOOST_REQUIRE(!mapping || is_isomorphism(g, h, *mapping));
        }
        BOOST_REQUIRE_EQUAL(checked_form(g, random) == canonical_form(h), expected);
        BOOST_REQUIRE(!expected || !first_difference(g, h));
    }
    BOOST_CHECK_GT(std::min(verdicts[0], verdicts[1]), 1000U);
}

BOOST_AUTO_TEST_CASE(orbits_and_group_orders_agree_with_all_permutations) {
    random_engine random(3);
    for (unsigned i = 0; i < 600; ++i) {
        colored_graph const g = small_tangle(i, random);
        vertex_mapping p(g.order());
        std::iota(p.begin(), p.end(), 0);
        vertex_mapping least = p;
        unsigned automorphisms = 0;
        for (bool more = true; more; more = std::next_permutation(p.begin(), p.end())) {
            if (is_isomorphism(g, g, p)) {
                ++automorphisms;
                std::ranges::transform(least, p, least.begin(), std::ranges::min);
            }
        }
        canonical_labeling const labeling = label_canonically(g);
        BOOST_REQUIRE_EQUAL(group_order(labeling), automorphisms);
        BOOST_REQUIRE(labeling.orbit == least);
    }
}

BOOST_AUTO_TEST_CASE(classes_orbits_and_group_orders_agree_with_nauty_where_refinement_fails) {
    random_engine random(4);
    graph_set ours;
    graph_set ours_as_dags;
    std::map<std::pair<std::vector<color>, std::vector<unsigned long>>, std::size_t> theirs;
    for (colored_graph const& g : hard_graphs(random)) {
        dense_nauty::result known;
        dense_nauty(as_undirected(g)).run(known);
        known.orbit.resize(g.order());
        auto colors = g.colors;
        std::sort(colors.begin(), colors.end());
        std::size_t const number =
            theirs.try_emplace({colors, known.form}, theirs.size()).first->second;
        BOOST_REQUIRE_EQUAL(ours.insert(checked_form(g, random)).number, number);
        BOOST_REQUIRE_EQUAL(ours_as_dags.insert(shuffled(as_dag(g), random)).number, number);

        canonical_labeling const labeling = label_canonically(g);
        BOOST_REQUIRE(std::ranges::equal(labeling.orbit, known.orbit,
                                         [](vertex_id a, int b) { return std::cmp_equal(a, b); }));
        BOOST_REQUIRE_CLOSE(group_order(labeling).convert_to<double>(), known.group_order, 1e-7);
        BOOST_REQUIRE_EQUAL(group_order(label_canonically(as_dag(g))), group_order(labeling));
    }
    BOOST_CHECK(ours.size() > 150 && ours.size() < 400);
}

BOOST_AUTO_TEST_CASE(group_orders_agree_with_bliss_on_larger_graphs) {
    random_engine random(5);
    for (unsigned i = 0; i < 60; ++i) {
        colored_graph g = random_regular(3 + i % 9, 2, random);
        for (unsigned const copies : {2U, 2 + i % 3, 2U})
            g = without_parallel_edges(random_lift(g, copies, random));
        checked_form(g, random);
        BOOST_REQUIRE_CLOSE(group_order(label_canonically(g)).convert_to<long double>(),
                            bliss_graph(g).run(), 1e-7L);
    }
}

BOOST_AUTO_TEST_CASE(the_form_of_a_cell_is_a_cell_in_topological_order) {
    random_engine random(6);
    enumerate({.max_vertices = 6, .colors = 2}, [&](small_graph const& g) {
        colored_graph const form = checked_form(to_graph(g), random);
        BOOST_REQUIRE(form.colors.front() == input_color && form.colors.back() == output_color);
        BOOST_REQUIRE(std::ranges::all_of(form.edges, [](edge e) { return e.source < e.target; }));
    });
}

BOOST_AUTO_TEST_CASE(deep_and_widely_repeated_graphs_have_their_known_groups) {
    random_engine random(7);
    for (auto const& [g, order] : std::vector<std::pair<colored_graph, big_integer>>{
             {path(200000), 1},
             {cycle(50000), 50000},
             {residual_blocks(3000), factorial(3000)},
             {{std::vector<color>(3000), {}}, factorial(3000)},
             {binary_tree(11), big_integer(1) << 2047},
             {job_grid(1000, 6), factorial(1000) * 720}}) {
        BOOST_CHECK(group_order(label_canonically(g)) == order);
        BOOST_CHECK(canonical_form(shuffled(g, random)) == canonical_form(g));
    }
}

BOOST_AUTO_TEST_CASE(a_search_past_its_time_limit_is_undecided_and_spoils_nothing) {
    canonizer hurried({.time_limit = std::chrono::duration<double>(0)});
    BOOST_CHECK_THROW(hurried.form(projective_plane(5)), undecided);
    BOOST_CHECK(hurried.form(path(40)) == path(40));
}

BOOST_AUTO_TEST_CASE(crossed_skips_differ_in_what_a_vertex_reaches) {
    BOOST_CHECK(!find_isomorphism_by_vf2(parallel_skips(), crossed_skips()));
    auto const found = first_difference(parallel_skips(), crossed_skips());
    BOOST_REQUIRE(found);
    BOOST_CHECK_EQUAL(found->counted, "vertices with color 0 and paths to 3 others");
    BOOST_CHECK(found->counts == (std::array<std::size_t, 2>{2, 0}) && found->example == 1U);
}

BOOST_AUTO_TEST_SUITE_END()
