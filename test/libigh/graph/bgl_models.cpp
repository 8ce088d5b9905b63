// igh's graphs in BGL's algorithms.

#include "support/test.hpp"

#include <igh/bgl.hpp>
#include <igh/igh.hpp>

#include <boost/graph/dag_shortest_paths.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/graphviz.hpp>
#include <boost/graph/topological_sort.hpp>
#include <boost/graph/vf2_sub_graph_iso.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <sstream>

using namespace igh::test;
using boost::make_iterator_range;
using igh::colored_graph;
using igh::graph_view;
using igh::small_graph;
using igh::vertex_id;

namespace {

template <class Graph>
void check_concepts() {
    using namespace boost;
    BOOST_CONCEPT_ASSERT((VertexAndEdgeListGraphConcept<Graph>));
    BOOST_CONCEPT_ASSERT((BidirectionalGraphConcept<Graph>));
    BOOST_CONCEPT_ASSERT((AdjacencyGraphConcept<Graph>));
    BOOST_CONCEPT_ASSERT((AdjacencyMatrixConcept<Graph>));
    BOOST_CONCEPT_ASSERT((ReadablePropertyGraphConcept<Graph, vertex_id, vertex_index_t>));
    BOOST_CONCEPT_ASSERT((ReadablePropertyGraphConcept<Graph, vertex_id, vertex_color_t>));
    BOOST_CONCEPT_ASSERT((ReadablePropertyGraphConcept<Graph, igh::edge_of<Graph>, edge_index_t>));
}

/// Calls `check(bgl_graph, plain_copy)` for both kinds of graph.
template <class Check>
void on_each_cell(Check check) {
    random_engine random(1);
    igh::enumerate({.max_vertices = 5, .colors = 2}, [&](small_graph const& cell) {
        check(cell, to_graph(cell));
        colored_graph const g = shuffled(to_graph(cell), random);
        check(graph_view(g), g);
    });
}

template <class Graph>
void check_lists(Graph const& g, colored_graph const& plain) {
    std::vector<igh::edge> all;
    std::vector<igh::edge> out;
    std::vector<igh::edge> in;
    std::vector<igh::edge> adjacent;
    std::set<std::size_t> numbers;
    for (auto const e : make_iterator_range(edges(g))) {
        all.push_back({source(e, g), target(e, g)});
        numbers.insert(get(boost::edge_index, g, e));
    }
    for (auto const v : make_iterator_range(vertices(g))) {
        std::size_t const before = in.size();
        for (auto const e : make_iterator_range(out_edges(v, g)))
            out.push_back({v, target(e, g)});
        for (auto const e : make_iterator_range(in_edges(v, g)))
            in.push_back({source(e, g), v});
        for (auto const w : make_iterator_range(adjacent_vertices(v, g)))
            adjacent.push_back({v, w});
        BOOST_CHECK_EQUAL(in_degree(v, g), in.size() - before);
        BOOST_CHECK_EQUAL(out_degree(v, g), std::ranges::count(plain.edges, v, &igh::edge::source));
        BOOST_CHECK_EQUAL(igh::color(get(boost::vertex_color, g, v)), plain.colors[v]);
        for (auto const w : make_iterator_range(vertices(g)))
            BOOST_CHECK_EQUAL(edge(v, w, g).second,
                              std::ranges::count(plain.edges, igh::edge{v, w}) != 0);
    }
    for (auto const& list : {all, out, in, adjacent})
        BOOST_CHECK(std::ranges::is_permutation(list, plain.edges));
    BOOST_CHECK(numbers.size() == num_edges(g) &&
                (numbers.empty() || *numbers.rbegin() == num_edges(g) - 1));
}

template <class G, class H>
bool vf2_matches(G const& g, H const& h) {
    auto const same_color = [&](vertex_id u, vertex_id v) {
        return igh::color(get(boost::vertex_color, g, u)) == get(boost::vertex_color, h, v);
    };
    return boost::vf2_graph_iso(
        g, h, [](auto const&, auto const&) { return false; }, boost::vertex_order_by_mult(g),
        boost::vertices_equivalent(same_color));
}

} // namespace

BOOST_AUTO_TEST_SUITE(bgl_models)

BOOST_AUTO_TEST_CASE(every_way_to_list_edges_gives_the_graphs_own) {
    check_concepts<graph_view>();
    check_concepts<small_graph>();
    on_each_cell([](auto const& g, colored_graph const& plain) { check_lists(g, plain); });
    random_engine random(2);
    for (unsigned i = 0; i < 40; ++i) {
        colored_graph const g = random_multigraph(i % 8, i % 13, 2, random);
        check_lists(graph_view(g), g);
    }
    small_graph full{.order = small_graph::max_order};
    full.predecessors.fill(0xffff);
    check_lists(full, to_graph(full));
}

BOOST_AUTO_TEST_CASE(topological_sort_puts_each_edge_forward) {
    on_each_cell([](auto const& g, colored_graph const& plain) {
        std::vector<vertex_id> last_first;
        boost::topological_sort(g, std::back_inserter(last_first));
        BOOST_REQUIRE_EQUAL(last_first.size(), plain.order());
        for (auto const [u, v] : plain.edges)
            BOOST_CHECK(std::ranges::find(last_first, v) < std::ranges::find(last_first, u));
    });
}

BOOST_AUTO_TEST_CASE(vf2_matches_a_cell_with_its_relabeling_and_with_no_other) {
    std::vector<small_graph> cells;
    igh::enumerate({.max_vertices = 4}, [&](small_graph const& g) { cells.push_back(g); });
    random_engine random(3);
    for (small_graph const& g : cells) {
        colored_graph const copy = shuffled(to_graph(g), random);
        for (small_graph const& h : cells)
            BOOST_CHECK_EQUAL(vf2_matches(h, graph_view(copy)), g == h);
    }
}

BOOST_AUTO_TEST_CASE(dag_shortest_paths_agrees_with_relaxation) {
    on_each_cell([]<class Graph>(Graph const& g, colored_graph const& plain) {
        auto const input = igh::marked_terminals(plain).inputs.at(0);
        std::vector<unsigned> expected(plain.order(), 1000);
        expected[input] = 0;
        for (std::size_t round = 0; round < plain.order(); ++round)
            for (auto const [u, v] : plain.edges)
                expected[v] = std::min(expected[v], expected[u] + u * v + 1);

        auto const weights = boost::make_function_property_map<igh::edge_of<Graph>>(
            [&](auto e) { return source(e, g) * target(e, g) + 1; });
        std::vector<unsigned> distances(plain.order());
        boost::dag_shortest_paths(g, input,
                                  boost::distance_map(distances.data()).weight_map(weights));
        BOOST_CHECK(distances == expected);
    });
}

BOOST_AUTO_TEST_CASE(write_graphviz_writes_each_color_and_edge) {
    on_each_cell([](auto const& g, colored_graph const& plain) {
        std::ostringstream out;
        boost::write_graphviz(out, g, boost::make_label_writer(get(boost::vertex_color, g)));
        std::string const text = out.str();
        for (vertex_id v = 0; v < plain.order(); ++v)
            CHECK_MENTIONS(text, std::to_string(v) + "[label=" + repr(plain.colors[v]) + ']');
        for (auto const [u, v] : plain.edges)
            CHECK_MENTIONS(text, std::to_string(u) + "->" + std::to_string(v));
        BOOST_CHECK_EQUAL(std::ranges::count(text, '>'), plain.edges.size());
    });
}

BOOST_AUTO_TEST_SUITE_END()
