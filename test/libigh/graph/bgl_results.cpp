// A caller's BGL graph in igh's algorithms: in place, and with results in its own descriptors.

#include "support/test.hpp"

#include <igh/igh.hpp>
#include <igh/io/read.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/reverse_graph.hpp>

#include <map>
#include <set>

using namespace igh::test;
using boost::bidirectionalS;
using boost::listS;
using boost::make_assoc_property_map;
using boost::vecS;
using igh::colored_graph;
using igh::vertex_id;

namespace {

struct layer {
    igh::color op;
};
struct wire {
    std::string kind;
};

using indexed = boost::adjacency_list<vecS, vecS, bidirectionalS, layer, wire>;
using linked = boost::adjacency_list<listS, listS, bidirectionalS, layer, wire>;
using linked_with_index = boost::adjacency_list<listS, listS, bidirectionalS,
                                                boost::property<boost::vertex_index_t, int, layer>>;
using one_way = boost::adjacency_list<vecS, vecS, boost::directedS, layer>;
using undirected = boost::adjacency_list<vecS, vecS, boost::undirectedS, layer>;

template <class Graph>
Graph filled(colored_graph const& plain) {
    Graph g(plain.order());
    auto const list = igh::vertex_list(g);
    for (std::size_t v = 0; v < list.size(); ++v)
        g[list[v]].op = plain.colors[v];
    for (auto const [u, v] : plain.edges)
        add_edge(list[u], list[v], g);
    return g;
}

auto ops(auto const& g) {
    return get(&layer::op, g);
}

void check_hash_of_the_copy(auto const& g, auto const& colors) {
    BOOST_CHECK_EQUAL(igh::iterative_hash(g, colors),
                      igh::batch_hasher()(igh::to_graph(g, colors)));
}

struct is_odd {
    bool operator()(std::size_t v) const { return v % 2 == 1; }
};

colored_graph const diamond{{-2, 0, 0, -1}, {{3, 1}, {3, 2}, {1, 0}, {2, 0}}};

} // namespace

BOOST_AUTO_TEST_SUITE(bgl_results)

BOOST_AUTO_TEST_CASE(a_graph_has_the_hash_of_its_copy_whatever_its_container) {
    random_engine random(1);
    for (unsigned i = 0; i < 30; ++i) {
        colored_graph const plain = random_multigraph(2 + i % 9, i, 3, random);
        auto const g = filled<indexed>(plain);
        check_hash_of_the_copy(g, ops(g));
        check_hash_of_the_copy(boost::make_reverse_graph(g), ops(g));
        check_hash_of_the_copy(boost::make_filtered_graph(g, boost::keep_all(), is_odd()), ops(g));
        check_hash_of_the_copy(filled<linked_with_index>(plain), &layer::op);
        check_hash_of_the_copy(filled<linked>(plain), &layer::op);
        check_hash_of_the_copy(filled<one_way>(plain), &layer::op);
        check_hash_of_the_copy(filled<undirected>(plain), &layer::op);
    }
}

BOOST_AUTO_TEST_CASE(each_vertex_gets_its_hash_class_position_and_orbit) {
    auto const g = filled<linked>(diamond);
    auto const list = igh::vertex_list(g);
    std::map<void*, std::string> hashes;
    std::map<void*, int> classes;
    std::map<void*, std::size_t> positions;
    std::map<void*, void*> orbits;
    igh::vertex_hashes(g, ops(g), make_assoc_property_map(hashes), 0);
    BOOST_CHECK_EQUAL(igh::stable_coloring(g, ops(g), make_assoc_property_map(classes)), 3U);
    igh::label_canonically(g, ops(g), make_assoc_property_map(positions),
                           make_assoc_property_map(orbits));

    auto const first = igh::md5()("(2, 0, -1)");
    BOOST_CHECK_EQUAL(hashes.at(list[3]), std::string(first.data(), first.size()));
    BOOST_CHECK(hashes.at(list[1]) == hashes.at(list[2]) &&
                classes.at(list[1]) == classes.at(list[2]));
    BOOST_CHECK_NE(classes.at(list[0]), classes.at(list[3]));
    BOOST_CHECK(positions.at(list[3]) == 0 && positions.at(list[0]) == 3);
    BOOST_CHECK((orbits == std::map<void*, void*>{{list[0], list[0]},
                                                  {list[1], list[1]},
                                                  {list[2], list[1]},
                                                  {list[3], list[3]}}));
    igh::label_canonically(g, ops(g), boost::dummy_property_map(), boost::dummy_property_map());
}

BOOST_AUTO_TEST_CASE(each_search_writes_an_isomorphism_in_the_callers_descriptors) {
    random_engine random(2);
    for (unsigned i = 0; i < 20; ++i) {
        colored_graph plain = random_multigraph(6, 8, 2, random);
        auto const g = filled<indexed>(plain);
        auto const h = filled<linked>(shuffled(plain, random));
        plain.colors[i % 6] = "other";
        auto const other = filled<linked>(plain);
        auto const check = [&](auto find) {
            std::vector<void*> images(6);
            BOOST_CHECK(!find(g, ops(g), other, ops(other), images.data()));
            BOOST_CHECK(images == std::vector<void*>(6));
            BOOST_REQUIRE(find(g, ops(g), h, ops(h), images.data()));
            for (auto const [u, v] : plain.edges)
                BOOST_CHECK(edge(images[u], images[v], h).second && g[u].op == h[images[u]].op);
            BOOST_CHECK(igh::is_isomorphism(g, ops(g), h, ops(h), images.data()));
            images[0] = images[1];
            BOOST_CHECK(!igh::is_isomorphism(g, ops(g), h, ops(h), images.data()));
        };
        check([](auto&&... all) { return igh::find_isomorphism(all...); });
        check([](auto&&... all) { return igh::find_isomorphism_by_permutations(all...); });
        check([](auto&&... all) { return igh::find_isomorphism_by_canonical_form(all...); });

        igh::graph_set seen;
        BOOST_CHECK(seen.insert(g, ops(g)).is_new && seen.contains(h, ops(h)));
        BOOST_CHECK(!seen.contains(other, ops(other)));
        BOOST_CHECK(!igh::first_difference(g, ops(g), h, ops(h)));
        auto const found = igh::first_difference(g, ops(g), other, ops(other)).value();
        BOOST_CHECK(found.example_in_g ? g[*found.example_in_g].op == g[i % 6].op
                                       : other[found.example_in_h.value()].op == "other");
    }
}

BOOST_AUTO_TEST_CASE(edge_labels_count_as_they_do_in_a_file) {
    auto const labeled = [](std::array<char const*, 4> const& kinds) {
        auto g = filled<indexed>({diamond.colors, {}});
        for (std::size_t i = 0; i < kinds.size(); ++i)
            add_edge(diamond.edges[i].source, diamond.edges[i].target, {kinds[i]}, g);
        return g;
    };
    auto const both = [](indexed const& g) {
        return igh::with_edge_colors(ops(g), get(&wire::kind, g));
    };
    auto const g = labeled({"a", "b", "c", "c"});
    auto const mirrored = labeled({"b", "a", "c", "c"});
    auto const other = labeled({"c", "c", "a", "b"});
    auto const file = igh::io::read_bytes("digraph { i [op=-1]; o [op=-2]; node [op=0]; i -> x "
                                          "[k=a]; i -> y [k=b]; {x y} -> o [k=c] }",
                                          {.edge_color_by = "k"});
    BOOST_CHECK_EQUAL(igh::iterative_hash(g, both(g)), igh::iterative_hash(file.at(0).graph));

    std::vector<std::size_t> images(4);
    BOOST_CHECK(!igh::find_isomorphism(g, both(g), other, both(other)));
    BOOST_CHECK(igh::find_isomorphism(g, both(g), mirrored, both(mirrored), images.data()));
    BOOST_CHECK((images == std::vector<std::size_t>{0, 2, 1, 3}));
    BOOST_CHECK(igh::is_isomorphism(g, both(g), mirrored, both(mirrored), images.data()));
    BOOST_CHECK(!igh::is_isomorphism(g, both(g), g, both(g), images.data()));

    std::vector<vertex_id> numbers(4);
    BOOST_CHECK_EQUAL(igh::stable_coloring(g, both(g), numbers.data()), 4U);
    igh::label_canonically(g, both(g), numbers.data(), boost::dummy_property_map());
    BOOST_CHECK(std::ranges::is_permutation(numbers, std::array<vertex_id, 4>{0, 1, 2, 3}));
}

BOOST_AUTO_TEST_SUITE_END()
