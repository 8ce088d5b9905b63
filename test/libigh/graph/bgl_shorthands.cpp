// Calls without a color map, and graphs as keys.

#include "support/test.hpp"

#include <igh/bgl.hpp>
#include <igh/igh.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/directed_graph.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/reverse_graph.hpp>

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
static_assert(can_hash<plain, double*> && !can_hash<plain, std::vector<int>>);

struct stage {
    std::string op;
    float rate = 0;

    std::string const& name() const { return op; }
};
struct link_kind {
    int port = 0;
};
struct op_t {
    using kind = boost::vertex_property_tag;
};

template <class Vertex, class Edge = boost::no_property>
using holding =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, Vertex, Edge>;
using painted = holding<boost::property<boost::vertex_color_t, int>>;
using bundled = holding<stage, link_kind>;

template <class Graph>
constexpr bool needs_a_map = !can_hash<Graph> && can_hash<Graph, igh::no_colors>;

static_assert(needs_a_map<bundled> && needs_a_map<holding<int>> &&
              needs_a_map<holding<boost::property<op_t, int>>>);
static_assert(needs_a_map<holding<boost::property<boost::vertex_color_t, int, stage>>>);
static_assert(needs_a_map<boost::reverse_graph<bundled>> &&
              needs_a_map<boost::filtered_graph<bundled, boost::keep_all>>);
static_assert(needs_a_map<boost::directed_graph<stage>> &&
              needs_a_map<boost::adjacency_matrix<boost::directedS, stage>> &&
              needs_a_map<boost::compressed_sparse_row_graph<boost::directedS, stage>>);
static_assert(can_hash<boost::directed_graph<>> && can_hash<boost::compressed_sparse_row_graph<>> &&
              can_hash<holding<boost::property<boost::vertex_name_t, std::string>>>);

// An `int` could be the vertex or its bundle.
static_assert(!can_hash<holding<int>, int (*)(int)> &&
              can_hash<holding<int>, int (*)(std::size_t)>);
static_assert(!can_hash<holding<std::size_t>, int (*)(std::size_t)> &&
              can_hash<plain, int (*)(int)>);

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

BOOST_AUTO_TEST_CASE(without_a_color_map_a_graphs_own_colors_count) {
    painted g(2);
    add_edge(0, 1, g);
    painted h = g;
    put(boost::vertex_color, h, 1, 7);
    colored_graph const owned{{0, 7}, {{0, 1}}};
    BOOST_CHECK(igh::to_graph(h) == owned && igh::to_graph(igh::graph_view(owned)) == owned);
    BOOST_CHECK(igh::to_graph(boost::make_filtered_graph(h, boost::keep_all())) == owned);
    BOOST_CHECK(igh::to_graph(boost::make_reverse_graph(h)).colors == owned.colors);
    igh::small_graph const small{{0, 1}, {0, 7}, 2};
    for (std::string const& key :
         {igh::iterative_hash(h), igh::iterative_hash(small), igh::make_invariant("key")(h)})
        BOOST_CHECK_EQUAL(key, igh::iterative_hash(owned));
    BOOST_CHECK(!igh::find_isomorphism(g, h) && !igh::find_isomorphism_by_vf2(g, h));
    BOOST_CHECK_EQUAL(igh::edit_distance(g, h), 1U);
    igh::graph_set seen;
    BOOST_CHECK(seen.insert(g).is_new && !seen.contains(h));
}

BOOST_AUTO_TEST_CASE(a_member_or_a_function_serves_as_a_color_map) {
    bundled g;
    auto const conv = add_vertex({"conv", 0.1F}, g);
    add_edge(conv, add_vertex({"pool", 2}, g), {5}, g);
    colored_graph const owned{{"conv", "pool"}, {{0, 1}}};
    auto const check = [&](auto const& colors) {
        BOOST_CHECK(igh::to_graph(g, colors) == owned);
        BOOST_CHECK_EQUAL(igh::iterative_hash(g, colors), igh::iterative_hash(owned));
        BOOST_CHECK(igh::find_isomorphism(g, colors, g, get(&stage::op, g)));
    };
    check(&stage::op);
    check(&stage::name);
    check([&](auto v) { return g[v].op; });
    check([](stage const& each) { return each.op; });
    BOOST_CHECK(
        igh::to_graph(g, igh::with_edge_colors(&stage::op, &link_kind::port)) ==
        igh::to_graph(g, igh::with_edge_colors(get(&stage::op, g), get(&link_kind::port, g))));
    BOOST_CHECK(igh::to_graph(g, &stage::rate).colors == (std::vector<igh::color>{"0.1", 2}));
    holding<double> weighted;
    add_vertex(1.25, weighted);
    BOOST_CHECK(igh::to_graph(weighted, [](double weight) { return 2 * weight; }).colors[0] ==
                "2.5");
    BOOST_CHECK(igh::color(-0.0) == 0 && igh::color(1e-7) == "1e-07" &&
                igh::color(1e19) == "10000000000000000000");
}

BOOST_AUTO_TEST_CASE(the_short_name_decides_where_vf2_runs_out_of_time) {
    // VF2 tries each order of twelve equal branches before it comes to the skips.
    auto const after_branches = [](colored_graph const& skips) {
        return igh::test::disjoint_union(igh::test::residual_blocks(12), skips);
    };
    colored_graph const g = after_branches(igh::test::parallel_skips());
    colored_graph const h = after_branches(igh::test::crossed_skips());
    BOOST_CHECK(!igh::find_isomorphism(g, h));
    BOOST_CHECK_THROW(igh::find_isomorphism_by_vf2(g, h, {std::chrono::milliseconds(1)}),
                      igh::undecided);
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
