#include "isomorphism/search/renumbering.hpp"

#include "support/test.hpp"

#include <igh/isomorphism/mapping.hpp>

#include <algorithm>
#include <numeric>

using namespace igh;
using namespace igh::test;

BOOST_AUTO_TEST_SUITE(isomorphism)

BOOST_AUTO_TEST_CASE(the_automorphism_test_agrees_with_the_checker_on_all_permutations) {
    random_engine random(1);
    std::array<unsigned, 2> verdicts{};
    for (unsigned i = 0; i < 60; ++i) {
        colored_graph const g =
            i % 2 == 0 ? random_multigraph(6, i % 7, 1, random)
                       : random_lift(random_multigraph(2, 1 + i % 5, 1, random), 3, random);
        detail::search_graph const around{adjacency(g)};
        detail::automorphism_test is_automorphism(around);
        vertex_mapping p(g.order());
        std::iota(p.begin(), p.end(), 0);
        while (std::next_permutation(p.begin(), p.end())) {
            std::vector<edge> moves;
            for (vertex_id v = 0; v < p.size(); ++v)
                if (p[v] != v)
                    moves.push_back({v, p[v]});
            bool const expected = is_isomorphism(g, g, p);
            ++verdicts.at(expected ? 1 : 0);
            BOOST_REQUIRE_EQUAL(is_automorphism(moves), expected);
        }
    }
    BOOST_CHECK_GT(std::min(verdicts[0], verdicts[1]), 1000U);
}

BOOST_AUTO_TEST_CASE(sorted_edges_are_those_of_relabel_for_small_dense_and_large_graphs) {
    random_engine random(2);
    detail::table_block tables;
    for (auto const& [order, size] :
         {std::pair{0U, 0U}, {9U, 12U}, {30U, 900U}, {20000U, 50000U}}) {
        colored_graph const g = random_multigraph(order, size, 1, random);
        std::vector<vertex_id> ordering(g.order());
        std::iota(ordering.begin(), ordering.end(), 0);
        std::shuffle(ordering.begin(), ordering.end(), random);
        std::vector<vertex_id> position(g.order());
        for (vertex_id i = 0; i < ordering.size(); ++i)
            position[ordering[i]] = i;
        std::vector<edge> edges;
        std::vector<vertex_id> workspace;
        detail::search_graph around;
        around.assign(g);
        detail::sorted_edges(around, ordering, edges, workspace);
        BOOST_CHECK(edges == relabel(g, position).edges);
        std::vector<edge> from_the_list;
        detail::sorted_edges(g.edges, ordering, from_the_list, tables);
        BOOST_CHECK(from_the_list == edges);
    }
}

BOOST_AUTO_TEST_SUITE_END()
