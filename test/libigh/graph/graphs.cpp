#include "support/test.hpp"

#include <igh/graph/adjacency.hpp>
#include <igh/graph/encoding.hpp>
#include <igh/graph/prune.hpp>

#include <set>

using namespace igh;
using namespace igh::test;

BOOST_AUTO_TEST_SUITE(graphs)

// The expected texts are what Python 3.11 prints.
BOOST_AUTO_TEST_CASE(a_color_is_spelled_as_python_spells_it) {
    BOOST_CHECK_EQUAL(repr(-1), "-1");
    BOOST_CHECK_EQUAL(repr("it's"), R"("it's")");
    BOOST_CHECK_EQUAL(repr("'\""), R"('\'"')");
    BOOST_CHECK_EQUAL(repr("a\\b\n\x7f"), R"('a\\b\n\x7f')");
    BOOST_CHECK_EQUAL(repr("größe\u00a0\u200b\U0001f600"), "'größe\\xa0\\u200b\U0001f600'");
    BOOST_CHECK_EQUAL(repr("\xff"), R"('\udcff')");
}

BOOST_AUTO_TEST_CASE(different_colors_stay_different_in_order_text_and_bytes) {
    std::vector<color> const ascending{
        INT64_MIN,          -3, -2, 0, 1, 123, INT64_MAX, "", "('edge', 1)", "1", color::of_edge(1),
        color::of_edge("1")};
    std::set<std::string> texts;
    std::set<std::string> encodings;
    for (std::size_t i = 0; i < ascending.size(); ++i) {
        BOOST_CHECK(i == 0 || ascending[i - 1] < ascending[i]);
        texts.insert(repr(ascending[i]));
        std::string bytes;
        encode_color(bytes, ascending[i]);
        encodings.insert(bytes);
    }
    BOOST_CHECK_EQUAL(texts.size(), ascending.size());
    BOOST_CHECK_EQUAL(encodings.size(), ascending.size());
    BOOST_CHECK_THROW(color{UINT64_MAX}, input_error);
}

BOOST_AUTO_TEST_CASE(an_edge_to_a_missing_vertex_is_named) {
    CHECK_MENTIONS(error_of([] { return adjacency({{0, 0}, {{0, 2}}}); }), "[0, 2]");
}

BOOST_AUTO_TEST_CASE(pruning_keeps_the_vertices_between_input_and_output) {
    colored_graph const cell{{-1, 0, 1, 2, -2}, {{0, 1}, {0, 2}, {2, 4}, {3, 4}}};
    BOOST_CHECK(prune(cell) == (colored_graph{{-1, 1, -2}, {{0, 1}, {1, 2}}}));
    BOOST_CHECK(prune({{-1, 0, -2}, {{0, 1}}}) == colored_graph());
}

BOOST_AUTO_TEST_CASE(pruning_finds_the_ends_by_color_wherever_they_are) {
    colored_graph const cell{{"output", "dead", "input"}, {{2, 0}, {2, 1}}};
    BOOST_CHECK(prune(cell) == (colored_graph{{"output", "input"}, {{1, 0}}}));
    BOOST_CHECK(prune({{-2, 0, -1}, cell.edges}) == (colored_graph{{-2, -1}, {{1, 0}}}));
    BOOST_CHECK(prune({{0, 1, 2}, {{0, 2}, {1, 2}}}) == (colored_graph{{0, 2}, {{0, 1}}}));
}

BOOST_AUTO_TEST_SUITE_END()
