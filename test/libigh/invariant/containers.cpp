#include "support/test.hpp"

#include <igh/igh.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/reverse_graph.hpp>

#include <algorithm>
#include <map>

using namespace igh::test;
using boost::bidirectionalS;
using boost::directedS;
using boost::listS;
using boost::vecS;

namespace {

struct layer {
    int op = 0;
    std::string text;
};

// The "seven-vertex cell" of hashes.jsonl.
std::vector<int> const ops{-1, 0, 2, 0, 0, 1, -2};
std::vector<std::pair<std::size_t, std::size_t>> const links{{0, 1}, {0, 4}, {0, 5}, {1, 2}, {2, 3},
                                                             {2, 6}, {3, 5}, {4, 5}, {5, 6}};
std::string const key = "00005c142e6f48ac74fdcf73e3439874";

igh::colored_graph owned() {
    igh::colored_graph g{{ops.begin(), ops.end()}, {}};
    for (auto const& [u, v] : links)
        g.edges.push_back({static_cast<igh::vertex_id>(u), static_cast<igh::vertex_id>(v)});
    return g;
}

template <class Graph>
Graph filled(bool reversed = false) {
    Graph g(ops.size());
    auto const list = igh::vertex_list(g);
    for (std::size_t v = 0; v < ops.size(); ++v)
        g[list[v]] = {ops[v], "op " + std::to_string(ops[v])};
    for (auto const& [u, v] : links)
        add_edge(list[reversed ? v : u], list[reversed ? u : v], g);
    return g;
}

template <class Graph, class Colors>
void check(Graph const& g, Colors const& colors) {
    BOOST_CHECK_EQUAL(igh::iterative_hash(g, colors), key);
    BOOST_CHECK(igh::canonical_form(g, colors) == igh::canonical_form(owned()));
    for (igh::any_invariant& f : igh::registered_invariants())
        BOOST_CHECK_EQUAL(f(igh::to_graph(g, colors)), f(owned()));
}

using two_way_list = boost::adjacency_list<vecS, vecS, bidirectionalS, layer>;
using linked_list = boost::adjacency_list<listS, listS, directedS, layer>;

struct skips_first {
    bool operator()(std::size_t v) const { return v != 0; }
};

} // namespace

BOOST_AUTO_TEST_SUITE(containers)

static_assert(!igh::readable_graph<std::vector<int>>);
static_assert(!igh::color_map<void* const*, two_way_list>);
static_assert(!igh::digest<std::hash<std::string_view>>);

BOOST_AUTO_TEST_CASE(adjacency_lists_work_with_bundled_colors_and_without_in_edges) {
    auto const indexed = filled<two_way_list>();
    check(indexed, get(&layer::op, indexed));
    auto const linked = filled<linked_list>();
    check(linked, get(&layer::op, linked));
}

BOOST_AUTO_TEST_CASE(colors_may_live_outside_the_graph) {
    auto const indexed = filled<two_way_list>();
    check(indexed, ops.data());
    check(indexed,
          boost::make_iterator_property_map(ops.begin(), get(boost::vertex_index, indexed)));
    auto const linked = filled<linked_list>();
    std::map<igh::vertex_of<linked_list>, long> colors;
    for (auto* const v : igh::vertex_list(linked))
        colors[v] = linked[v].op;
    check(linked, boost::make_assoc_property_map(colors));
}

BOOST_AUTO_TEST_CASE(colors_may_be_texts) {
    auto const g = filled<linked_list>();
    igh::colored_graph expected = owned();
    for (igh::color& c : expected.colors)
        c = "op " + repr(c);
    BOOST_CHECK_EQUAL(igh::iterative_hash(g, get(&layer::text, g)), igh::iterative_hash(expected));
    BOOST_CHECK(igh::vertex_hashes<igh::sha256>(g, get(&layer::text, g), 2) ==
                igh::vertex_hashes<igh::sha256>(expected, 2));
}

BOOST_AUTO_TEST_CASE(a_matrix_and_compressed_rows_work) {
    auto const matrix = filled<boost::adjacency_matrix<directedS, layer>>();
    check(matrix, ops.data());
    check(boost::compressed_sparse_row_graph<>(boost::edges_are_sorted, links.begin(), links.end(),
                                               ops.size()),
          ops.data());
}

BOOST_AUTO_TEST_CASE(filtered_and_reversed_views_work) {
    two_way_list larger(ops.size() + 1);
    for (std::size_t v = 0; v < ops.size(); ++v)
        larger[v + 1].op = ops[v];
    for (auto const& [u, v] : links) {
        add_edge(u + 1, v + 1, larger);
        add_edge(u + 1, 0, larger);
    }
    check(boost::make_filtered_graph(larger, boost::keep_all(), skips_first()),
          get(&layer::op, larger));
    auto const backward = filled<two_way_list>(true);
    check(boost::make_reverse_graph(backward), ops.data());
}

BOOST_AUTO_TEST_CASE(an_undirected_edge_is_one_edge_each_way) {
    boost::adjacency_list<vecS, vecS, boost::undirectedS> g(2);
    add_edge(0, 1, g);
    add_edge(1, 1, g);
    BOOST_CHECK(igh::to_graph(g, ops.data()) ==
                (igh::colored_graph{{-1, 0}, {{0, 1}, {1, 0}, {1, 1}}}));
}

BOOST_AUTO_TEST_CASE(a_mapping_is_given_in_each_graphs_own_vertices) {
    auto const g = filled<two_way_list>();
    linked_list h(ops.size());
    auto images = igh::vertex_list(h);
    std::rotate(images.begin(), images.begin() + 2, images.end());
    for (std::size_t v = 0; v < ops.size(); ++v)
        h[images[v]].op = ops[v];
    for (auto const& [u, v] : links)
        add_edge(images[u], images[v], h);
    auto const mapping = igh::find_isomorphism_by_vf2(g, get(&layer::op, g), h, get(&layer::op, h));
    BOOST_REQUIRE(mapping);
    for (std::size_t v = 0; v < ops.size(); ++v) // The cell has no symmetry.
        BOOST_CHECK(mapping->at(v) == std::pair(v, images[v]));
    auto const backward = filled<two_way_list>(true);
    BOOST_CHECK(!igh::find_isomorphism_by_vf2(g, ops.data(), backward, ops.data()));
}

BOOST_AUTO_TEST_SUITE_END()
