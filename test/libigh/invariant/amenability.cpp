#include "graph/undirected.hpp"
#include "invariant/amenability/conditions.hpp"
#include "space/bounded/simple_graphs.hpp"
#include "support/lookalikes.hpp"
#include "support/test.hpp"

#include <igh/igh.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <map>

namespace {

using namespace igh;
using namespace igh::test;

colored_graph both_ways(colored_graph g) {
    for (edge const e : std::vector(g.edges))
        if (e.source != e.target)
            g.edges.push_back({e.target, e.source});
    return g;
}

bool is_undirected(colored_graph const& g) {
    return !detail::one_way_edge(g);
}

bool is_simple(colored_graph const& g) {
    return without_parallel_edges(g).edges.size() == g.edges.size() &&
           std::ranges::none_of(g.edges, [](edge e) { return e.source == e.target; });
}

/// By the plain Algorithm 1 and by VF2, neither of which find_lookalike uses.
void check_lookalike(colored_graph const& g) {
    auto const h = find_lookalike(g);
    BOOST_REQUIRE_EQUAL(h.has_value(), !is_amenable(g));
    if (!h)
        return;
    BOOST_CHECK_EQUAL(iterative_hash(g), iterative_hash(*h));
    BOOST_CHECK(!find_isomorphism_by_vf2(g, *h));
    BOOST_CHECK(!is_undirected(g) || (is_undirected(*h) && (!is_simple(g) || is_simple(*h))));
}

/// One graph of each class of a set that has all lookalikes of its members.
void check_by_brute_force(std::vector<colored_graph> const& all, std::size_t classes,
                          std::size_t not_amenable, bool is_of_simple_graphs) {
    BOOST_REQUIRE_EQUAL(all.size(), classes);
    any_invariant refinement = make_invariant("igh-fast");
    std::map<std::string, std::array<std::size_t, 2>> holders; // Not amenable, and amenable.
    for (colored_graph const& g : all) {
        bool const amenable = is_amenable(g);
        ++holders[refinement(g)].at(amenable ? 1 : 0);
        if (!amenable) {
            check_lookalike(g);
            BOOST_CHECK(!is_of_simple_graphs || is_simple(find_lookalike(g).value_or(g)));
        }
    }
    std::size_t found = 0;
    for (auto const& [value, counts] : holders) {
        auto const [others, amenable] = counts;
        found += others;
        BOOST_REQUIRE(amenable <= 1 && (others == 0 || others + amenable > 1));
        BOOST_REQUIRE(!is_of_simple_graphs || others == 0 || amenable == 0);
    }
    BOOST_CHECK_EQUAL(found, not_amenable);
    BOOST_TEST(take_runs(tuned_path::no_ties) > 0U);
}

/// With loops and parallel edges.
std::vector<colored_graph> directed_graphs(vertex_id order, unsigned most_out_degree) {
    std::vector<colored_graph> all;
    graph_set seen;
    colored_graph g{std::vector<color>(order), {}};
    auto const grow = [&](auto const& self, vertex_id v, vertex_id least, unsigned left) -> void {
        if (v == order) {
            if (seen.insert(g).is_new)
                all.push_back(g);
            return;
        }
        self(self, v + 1, 0, most_out_degree);
        for (vertex_id target = least; left > 0 && target < order; ++target) {
            g.edges.push_back({v, target});
            self(self, v, target, left - 1);
            g.edges.pop_back();
        }
    };
    grow(grow, 0, 0, most_out_degree);
    return all;
}

/// Each vertex of `base` becomes `copies[v]` vertices, and each edge a random union of stars.
colored_graph random_cover(colored_graph const& base, std::vector<unsigned> const& copies,
                           random_engine& random) {
    colored_graph g;
    std::vector<std::vector<vertex_id>> fibers(base.order());
    for (vertex_id v = 0; v < base.order(); ++v) {
        for (unsigned i = 0; i < copies[v]; ++i) {
            fibers[v].push_back(static_cast<vertex_id>(g.order()));
            g.colors.push_back(base.colors[v]);
        }
    }
    for (edge const e : base.edges) {
        auto from = fibers[e.source];
        auto to = fibers[e.target];
        std::ranges::shuffle(from, random);
        std::ranges::shuffle(to, random);
        for (std::size_t i = 0; i < std::lcm(from.size(), to.size()); ++i)
            g.edges.push_back({from[i % from.size()], to[i % to.size()]});
    }
    return g;
}

/// Cells of these sizes and of a color each, with stars along the edges of `links`.
colored_graph stars(std::vector<unsigned> const& sizes, std::vector<edge> const& links) {
    colored_graph base{{}, links};
    while (base.order() < sizes.size())
        base.colors.emplace_back(base.order());
    random_engine random(1);
    return random_cover(base, sizes, random);
}

} // namespace

BOOST_AUTO_TEST_SUITE(amenability)

BOOST_AUTO_TEST_CASE(of_the_graphs_on_eight_vertices_454_are_not_amenable) {
    detail::simple_graph_table const table({.min_vertices = 8, .max_vertices = 8});
    std::vector<colored_graph> all(table.size());
    for (std::size_t i = 0; i < all.size(); ++i)
        all[i] = to_graph(table[i]);
    check_by_brute_force(all, 12346, 454, true);
}

BOOST_AUTO_TEST_CASE(of_the_dags_on_up_to_seven_vertices_42_are_not_amenable) {
    std::vector<colored_graph> all;
    enumerate({space_kind::dag, 1, 7, all_edges, 1},
              [&](small_graph const& g) { all.push_back(to_graph(g)); });
    check_by_brute_force(all, 249994, 42, true);
}

BOOST_AUTO_TEST_CASE(loops_and_parallel_edges_give_the_known_counts) {
    check_by_brute_force(directed_graphs(3, 4), 7315, 218, false);
    check_by_brute_force(directed_graphs(4, 2), 2340, 195, false);
    check_by_brute_force(directed_graphs(6, 1), 338, 86, false);
}

BOOST_AUTO_TEST_CASE(the_first_condition_that_fails_is_named) {
    colored_graph const doubled{{0, 0, 1, 1}, {{0, 2}, {0, 2}, {1, 3}, {1, 3}}};
    colored_graph const crossed_ways{{0, 0, 1, 1}, {{0, 2}, {1, 3}, {2, 1}, {3, 0}}};
    random_engine random(1);
    colored_graph matched_leaves = stars({2, 4}, {{0, 1}});
    matched_leaves.edges.insert(matched_leaves.edges.end(), {{2, 3}, {3, 2}, {4, 5}, {5, 4}});
    for (auto const& [g, condition] :
         std::vector<std::pair<colored_graph, unsigned>>{{doubled, 1},
                                                         {cycle(3), 2},
                                                         {crossed_ways, 2},
                                                         {both_ways(cycle(5)), 0},
                                                         {both_ways(cycle(6)), 3},
                                                         {band(2, 3), 0},
                                                         {band(2, 4), 4},
                                                         {stars({2, 4, 8}, {{0, 1}, {2, 1}}), 0},
                                                         {stars({2, 4, 2}, {{0, 1}, {2, 1}}), 5},
                                                         {matched_leaves, 5},
                                                         {crossed_skips(), 5}}) {
        BOOST_CHECK_EQUAL(failed_condition(shuffled(g, random)).value_or(0), condition);
        check_lookalike(g);
    }
}

BOOST_AUTO_TEST_CASE(random_covers_have_equal_keys_exactly_if_they_are_isomorphic) {
    random_engine random(1);
    any_invariant key = make_invariant("key");
    any_invariant exact = make_invariant("exact-fast");
    std::array<unsigned, 6> met{};
    for (unsigned trial = 0; trial < 3000; ++trial) {
        unsigned const order = 1 + trial % 4;
        colored_graph const base = trial % 3 == 0
                                       ? random_dag(order, random() % 5, 2, random)
                                       : random_multigraph(order, random() % 5, 2, random);
        std::vector<unsigned> copies(order);
        std::ranges::generate(copies, [&] { return 1 + random() % (order > 2 ? 3 : 6); });
        std::array pair{random_cover(base, copies, random), random_cover(base, copies, random)};
        for (colored_graph& g : pair)
            g = trial % 5 < 2 ? both_ways(g) : g;
        auto const& [g, h] = pair;
        BOOST_REQUIRE_EQUAL(key(g) == key(h), find_isomorphism_by_vf2(g, h).has_value());
        auto const plain = detail::find_flaw(g, stable_coloring(g));
        BOOST_REQUIRE_EQUAL(failed_condition(g).value_or(0), plain ? plain->condition : 0);
        BOOST_REQUIRE_EQUAL(key(g), plain ? exact(g) : iterative_hash(g));
        ++met.at(plain ? plain->condition : 0);
        check_lookalike(g);
    }
    BOOST_CHECK_GT(std::ranges::min(met), 0U);
}

BOOST_AUTO_TEST_CASE(a_listing_and_a_batch_have_the_keys_of_single_graphs) {
    std::vector<small_graph> listed;
    enumerate({space_kind::dag, 6, 6, 6, 2}, [&](small_graph const& g) { listed.push_back(g); });
    std::vector<colored_graph> batch(listed.size());
    std::ranges::transform(listed, batch.begin(), [](auto const& g) { return to_graph(g); });
    any_invariant key = make_invariant("key");
    std::array<std::vector<std::string>, 2> keys;
    key(std::span<small_graph const>(listed), keys[0]);
    key(std::span<colored_graph const>(batch), keys[1]);
    BOOST_CHECK(keys[0] == keys[1]);
    BOOST_CHECK_EQUAL(std::set(keys[0].begin(), keys[0].end()).size(), listed.size());
    for (std::size_t i = 0; i < batch.size(); i += 37)
        BOOST_CHECK_EQUAL(keys[0][i], key(batch[i]));
}

BOOST_AUTO_TEST_CASE(above_4096_vertices_the_key_is_that_of_exact_fast) {
    std::vector const graphs{path(4097), path(3)};
    std::vector<std::string> keys;
    make_invariant("key")(std::span(graphs), keys);
    BOOST_CHECK_EQUAL(keys[0], make_invariant("exact-fast")(graphs[0]));
    BOOST_CHECK_EQUAL(keys[1], iterative_hash(graphs[1]));
}

BOOST_AUTO_TEST_CASE(large_and_regular_graphs_get_their_lookalikes) {
    random_engine random(1);
    std::vector<edge> ring;
    for (vertex_id v = 0; v + 1 < 500; ++v)
        ring.push_back({v, v + 1});
    ring.push_back({400, 499});
    for (colored_graph const& g :
         {both_ways(cycle(1000)), directed_torus(20), band(10, 100), paley_graph(29),
          projective_plane(3), stars(std::vector(500, 2U), ring),
          stars({2, 1000, 500}, {{0, 1}, {1, 2}})}) {
        colored_graph const h = find_lookalike(shuffled(g, random)).value_or(g);
        BOOST_CHECK_EQUAL(make_invariant("wl1")(g), make_invariant("wl1")(h));
        BOOST_CHECK(canonical_form(g) != canonical_form(h));
        BOOST_CHECK(is_simple(h) && is_undirected(g) == is_undirected(h));
    }
}

BOOST_AUTO_TEST_CASE(a_bgl_graph_is_tested_with_its_colors) {
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> ring(6);
    for (unsigned v = 0; v < 6; ++v)
        add_edge(v, (v + 1) % 6, ring);
    std::array const marked{1, 0, 0, 0, 0, 0};
    BOOST_CHECK(is_amenable(ring, marked.data()) && !find_lookalike(ring, marked.data()));
    colored_graph const triangle = both_ways(cycle(3));
    BOOST_CHECK(!is_amenable(ring) && failed_condition(ring) == 3U);
    BOOST_CHECK(find_isomorphism_by_vf2(find_lookalike(ring).value_or(triangle),
                                        disjoint_union(triangle, triangle)));
}

BOOST_AUTO_TEST_SUITE_END()
