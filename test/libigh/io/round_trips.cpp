#include "support/test.hpp"

#include <igh/io/read.hpp>
#include <igh/io/write.hpp>
#include <igh/isomorphism/vf2.hpp>
#include <igh/space/orderly.hpp>

using namespace igh;
using namespace igh::test;
using enum io::format;

namespace {

std::vector<color> const awkward_colors{0,
                                        -7,
                                        INT64_MIN,
                                        INT64_MAX,
                                        "",
                                        " ",
                                        " padded ",
                                        "1",
                                        "1.0",
                                        "1.50",
                                        "0.5",
                                        "007",
                                        "-0",
                                        "1e3",
                                        "nan",
                                        "input",
                                        "maxpool3x3",
                                        "a\\",
                                        "\\\"",
                                        "\\n",
                                        "\\N",
                                        "two\nlines\n",
                                        "\n",
                                        "\r\n",
                                        "\t",
                                        "<b>x</b>",
                                        "&amp;",
                                        "&#10;",
                                        "]]>",
                                        "$(id) `id`",
                                        "größe \u2028 \U0001f600",
                                        "/* // #",
                                        "{",
                                        std::string(20000, '\\'),
                                        color::of_edge(3),
                                        color::of_edge("3"),
                                        color::of_edge(""),
                                        color::of_edge("conv")};

std::string written(io::format f, std::vector<io::record> const& records) {
    std::string text(header(f));
    for (std::size_t i = 0; i < records.size(); ++i)
        append(text, f, records[i], i, "key" + std::to_string(i));
    return text.append(footer(f));
}

std::vector<io::record> random_records(io::format f, random_engine& random) {
    std::vector<io::record> records(200);
    for (unsigned i = 0; i < records.size(); ++i) {
        io::record& r = records[i];
        r.graph = random_multigraph(i == 100 ? 70 : i % 9, i % 13, f == digraph6 ? 1 : 4, random);
        if (f == digraph6 || f == nasbench)
            r.graph = without_parallel_edges(r.graph);
        if (f == digraph6 || f == nasbench || f == vcolg)
            continue;
        auto const any_color = [&] { return awkward_colors[random() % awkward_colors.size()]; };
        auto const any_text = [&] {
            color const c = any_color();
            return c.is_text() ? c.text() : repr(c);
        };
        r.name = any_text();
        for (color& c : r.graph.colors) {
            c = any_color();
            r.vertex_names.push_back(any_text());
        }
    }
    return records;
}

} // namespace

BOOST_AUTO_TEST_SUITE(round_trips)

BOOST_AUTO_TEST_CASE(what_is_written_reads_back_as_the_same_graphs) {
    random_engine random(11);
    for (io::format const f : {jsonl, nasbench, node_link, dot, graphml, digraph6, vcolg}) {
        BOOST_TEST_INFO_SCOPE(name(f));
        auto records = random_records(f, random);
        auto read = io::read_bytes(written(f, records));
        BOOST_REQUIRE_EQUAL(read.size(), records.size());
        for (std::size_t i = 0; i < read.size(); ++i) {
            // A vertex that stands for an edge is written as that edge, and comes back as the last.
            bool const may_move = std::ranges::any_of(read[i].graph.colors, &color::is_edge);
            std::ranges::sort(read[i].graph.edges);
            std::ranges::sort(records[i].graph.edges);
            BOOST_REQUIRE_MESSAGE(
                may_move ? find_isomorphism_by_vf2(read[i].graph, records[i].graph).has_value()
                         : read[i].graph == records[i].graph,
                written(f, {records[i]}).substr(0, 900));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_format_refuses_what_it_cannot_hold) {
    colored_graph const doubled{{0, 0}, {{0, 1}, {0, 1}}};
    for (auto const& [f, g] :
         std::vector<std::pair<io::format, colored_graph>>{{digraph6, doubled},
                                                           {nasbench, doubled},
                                                           {digraph6, {{1}, {}}},
                                                           {vcolg, {{"conv"}, {}}},
                                                           {nasbench, {{"input"}, {}}},
                                                           {nasbench, {{-2, 0}, {}}},
                                                           {graphml, {{"\a"}, {}}}}) {
        std::string text;
        BOOST_CHECK_THROW(append(text, f, {.graph = g}, 0, "key"), input_error);
        BOOST_CHECK_EQUAL(text, "");
    }
}

BOOST_AUTO_TEST_CASE(the_tuned_writers_equal_the_plain_ones) {
    for (io::format const f : {jsonl, nasbench, dot, digraph6, vcolg}) {
        std::vector<small_graph> graphs(1);
        small_graph& complete = graphs.emplace_back(small_graph{.order = 16});
        complete.predecessors.fill(0xffff);
        complete.colors.fill(f == digraph6 ? 0 : -32768);
        for (space const s : {space{space_kind::dag, 1, 4, 6, f == digraph6 ? 1U : 3U},
                              space{space_kind::dag, 13, 13, 3, 1}})
            enumerate(s, [&](small_graph const& g) { graphs.push_back(g); });
        if (f != digraph6)
            enumerate({.max_vertices = 4, .colors = 12},
                      [&](small_graph const& g) { graphs.push_back(g); });
        std::vector<std::string> hashes;
        std::string expected;
        for (std::size_t i = 0; i < graphs.size(); ++i) {
            hashes.push_back(i % 50 == 7 ? "a\"b\n" : std::string(i % 97 == 5 ? 5000 : 32, 'f'));
            append(expected, f, {.graph = to_graph(graphs[i])}, i, hashes[i]);
        }
        std::string text;
        append(text, f, graphs, 0, hashes);
        BOOST_CHECK_MESSAGE(text == expected, name(f));
        BOOST_TEST((take_runs(tuned_path::small_writer) > graphs.size() / 4) == (f != dot));
    }
}

BOOST_AUTO_TEST_CASE(damaged_files_give_an_error_or_valid_graphs) {
    random_engine random(12);
    for (io::format const f : {jsonl, nasbench, node_link, dot, graphml, digraph6, vcolg}) {
        std::string const whole =
            written(f, {{.graph = f == digraph6 ? cycle(5) : crossed_skips()}});
        for (unsigned i = 0; i < 600; ++i) {
            std::string text = whole;
            std::size_t const at = random() % text.size();
            if (i % 2 == 0)
                text.resize(at);
            else
                text[at] =
                    i % 4 == 1 ? whole[random() % whole.size()] : static_cast<char>(random());
            io::graph_reader(
                {},
                {.graph = [](io::record& r) { BOOST_CHECK_NO_THROW(check_edges(r.graph)); },
                 .broken =
                     [](std::string const& message) { BOOST_CHECK(message.starts_with("file:")); }})
                .read_bytes(text, "file");
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
