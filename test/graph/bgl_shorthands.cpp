// Calls without a color map, and graphs as keys.

#include "support/test.hpp"

#include <igh/bgl.hpp>
#include <igh/igh.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <set>
#include <unordered_set>

using igh::colored_graph;

namespace {

using plain = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS>;

plain with_edges(std::vector<std::pair<int, int>> const& edges) {
    return {edges.begin(), edges.end(), 3};
}

template <class... Arguments>
constexpr bool can_hash = requires(Arguments... given) { igh::iterative_hash(given...); };

static_assert(can_hash<plain> && can_hash<plain, int> && can_hash<plain, int*>);
static_assert(!can_hash<plain, double*> && !can_hash<plain, std::vector<int>>);
static_assert(!can_hash<igh::small_graph> && !can_hash<igh::graph_view>, "these have colors");

} // namespace

BOOST_AUTO_TEST_SUITE(bgl_shorthands)

BOOST_AUTO_TEST_CASE(without_a_color_map_every_color_is_zero) {
    plain const fork = with_edges({{0, 1}, {0, 2}});
    plain const other_fork = with_edges({{2, 0}, {2, 1}});
    plain const chain = with_edges({{0, 1}, {1, 2}});
    colored_graph const owned{{0, 0, 0}, {{0, 1}, {0, 2}}};

    BOOST_CHECK(igh::to_graph(fork) == owned);
    BOOST_CHECK_EQUAL(igh::iterative_hash<igh::sha256>(fork, 1),
                      igh::iterative_hash<igh::sha256>(owned, 1));
    BOOST_CHECK(igh::vertex_hashes(fork) == igh::vertex_hashes(owned));
    BOOST_CHECK(igh::stable_coloring(fork) == igh::stable_coloring(owned));
    BOOST_CHECK(igh::canonical_form(other_fork, igh::search_options()) ==
                igh::canonical_form(owned));
    BOOST_CHECK_EQUAL(igh::group_order(igh::label_canonically(fork, {})), 2);
    BOOST_CHECK(igh::automorphism_generators(chain).empty());

    BOOST_CHECK(
        igh::is_isomorphism(fork, other_fork, igh::find_isomorphism(fork, other_fork).value()));
    BOOST_CHECK(igh::find_isomorphism_by_canonical_form(fork, other_fork));
    BOOST_CHECK(!igh::find_isomorphism_by_permutations(fork, chain));
    BOOST_CHECK(igh::first_difference(fork, chain));
    BOOST_CHECK_EQUAL(igh::diff(fork, other_fork).cost(), 0U);
    BOOST_CHECK_EQUAL(igh::edit_distance(fork, chain), 2U);

    igh::graph_set seen;
    BOOST_CHECK(seen.insert(fork).is_new && seen.contains(other_fork) && !seen.contains(chain));
}

BOOST_AUTO_TEST_CASE(a_registered_invariant_takes_a_bgl_graph) {
    plain const fork = with_edges({{0, 1}, {0, 2}});
    int const colors[] = {5, 6, 7};
    for (igh::any_invariant& f : igh::registered_invariants()) {
        BOOST_CHECK_EQUAL(f(fork, colors), f({{5, 6, 7}, {{0, 1}, {0, 2}}}));
        BOOST_CHECK_EQUAL(f(fork), f({{0, 0, 0}, {{0, 1}, {0, 2}}}));
    }
}

BOOST_AUTO_TEST_CASE(canonical_forms_are_keys_of_both_kinds_of_set) {
    std::set<colored_graph> ordered;
    std::unordered_set<colored_graph> hashed;
    std::set<std::size_t> hashes;
    igh::test::random_engine random(1);
    igh::enumerate({.max_vertices = 4}, [&](igh::small_graph const& cell) {
        for (int copy = 0; copy < 2; ++copy) {
            auto const form = igh::canonical_form(igh::test::shuffled(to_graph(cell), random));
            ordered.insert(form);
            hashed.insert(form);
            hashes.insert(boost::hash<colored_graph>()(form));
        }
    });
    for (std::size_t const size : {ordered.size(), hashed.size(), hashes.size()})
        BOOST_CHECK_EQUAL(size, 91U);
}

BOOST_AUTO_TEST_SUITE_END()
