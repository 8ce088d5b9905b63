#include "support/test.hpp"

#include <igh/io/read.hpp>
#include <igh/isomorphism/graph_set.hpp>

using namespace igh;
using namespace igh::test;

namespace {

struct outcome {
    std::vector<io::record> records;
    std::string warnings;
    std::string errors;
};

outcome read(std::string_view text, io::read_options const& options = {}) {
    outcome o;
    io::graph_reader(options, {[&](io::record& r) { o.records.push_back(r); },
                               [&](std::string const& message) { o.warnings += message + '\n'; },
                               [&](std::string const& message) { o.errors += message + '\n'; }})
        .read_bytes(text, "f");
    return o;
}

void check_reads(std::string const& text, colored_graph expected,
                 io::read_options const& options = {}) {
    BOOST_TEST_INFO_SCOPE(text);
    outcome o = read(text, options);
    BOOST_CHECK_EQUAL(o.errors, "");
    BOOST_REQUIRE_EQUAL(o.records.size(), 1U);
    std::ranges::sort(o.records[0].graph.edges);
    std::ranges::sort(expected.edges);
    BOOST_CHECK_EQUAL_COLLECTIONS(o.records[0].graph.colors.begin(),
                                  o.records[0].graph.colors.end(), expected.colors.begin(),
                                  expected.colors.end());
    BOOST_CHECK(o.records[0].graph.edges == expected.edges);
}

colored_graph const chain{{-1, 1, -2}, {{0, 1}, {1, 2}}};
std::string const matrix = "[[0,1,0],[0,0,1],[0,0,0]]";
std::string const ops = R"(["input","conv1x1-bn-relu","output"])";
std::string const cell = R"({"matrix":)" + matrix + R"(,"ops":)" + ops + '}';

std::string in_graphml(std::string const& keys, std::string const& body) {
    return "<graphml>" + keys + "\n<graph edgedefault='directed'>\n" + body + "</graph></graphml>";
}

} // namespace

BOOST_AUTO_TEST_SUITE(readers)

BOOST_AUTO_TEST_CASE(a_cell_is_the_same_in_every_dress) {
    std::string const pair = '[' + matrix + ',' + ops + ']';
    for (
        std::string const& text :
        {cell, pair, '[' + cell + ']', '[' + pair + ']', R"({"k":)" + cell + '}',
         R"({"k":)" + pair + '}', R"({"acc":NaN,"spec":)" + cell + '}',
         R"({"version":1,"cells":[)" + cell + "]}",
         R"({"x":[[[1]]],"y":-Infinity,"id":123456789012345678901234567890,"edges":2,"module_operations":)" +
             ops + R"(,"module_adjacency":[[0.0,1.0,-0.0],[false,false,true],[0,0,0]]})",
         R"({"matrix":)" + matrix + R"(,"labels":[-1,1.0,-2]})"})
        check_reads(text, chain);
    check_reads(R"([[[0,0],[1,0]],["output","input"]])", {{-2, -1}, {{1, 0}}});
}

BOOST_AUTO_TEST_CASE(integers_and_one_hot_rows_mean_what_the_codes_say) {
    io::read_options const coded{.op_codes = {"input", "conv1x1-bn-relu", "output"}};
    check_reads('[' + matrix + ",[0,1,2]]", {{0, 1, 2}, chain.edges});
    check_reads('[' + matrix + ",[0,1,2]]", chain, coded);
    check_reads('[' + matrix + ",[[1,0,0],[0,1,0],[0,0,1]]]", chain, coded);
    CHECK_MENTIONS(read('[' + matrix + ",[[1,0,0],[0,1,0],[0,0,1]]]").errors, "`op_codes`");
    CHECK_MENTIONS(read('[' + matrix + ",[[1,0,0],[0,1,1],[0,0,1]]]", coded).errors, "not one-hot");
    CHECK_MENTIONS(read('[' + matrix + ",[0,3,2]]", coded).errors, "an operation is 3");
    check_reads('[' + matrix + R"(,["input","b","output"]])", chain, {.ops = {"a", "b"}});
}

BOOST_AUTO_TEST_CASE(padding_after_the_output_is_dropped_and_an_operation_there_is_not) {
    std::string const padded = "[[[0,1,0,0],[0,0,1,0],[0,0,0,0],[0,0,0,0]],";
    check_reads(padded + ops + ']', chain);
    check_reads(padded + "[-1,1,-2,0]]", chain);
    check_reads(padded + "[0,1,2,3]]", chain,
                {.op_codes = {"input", "conv1x1-bn-relu", "output", "none"}});
    check_reads(padded + "[[1,0,0],[0,1,0],[0,0,1],[0,0,0]]]", chain,
                {.op_codes = {"input", "conv1x1-bn-relu", "output"}});
    check_reads(padded + "[-1,1,-2,2]]", {{-1, 1, -2, 2}, chain.edges}, {.keep_dead = true});
}

BOOST_AUTO_TEST_CASE(a_cell_is_pruned_unless_its_dead_vertices_are_kept) {
    std::string const dead = R"([[[0,1,1],[0,0,0],[0,0,0]],["input","maxpool3x3","output"]])";
    check_reads(dead, {{-1, -2}, {{0, 1}}});
    check_reads(dead, {{-1, 2, -2}, {{0, 1}, {0, 2}}}, {.keep_dead = true});
    check_reads("[[[0,0],[0,0]],[-1,-2]]", {});
    check_reads("[[[0,0],[0,0]],[1,2]]", {{1, 2}, {}});
    CHECK_MENTIONS(read("[[[0,0],[1,0]],[-1,-2]]").errors, "transpose");
}

BOOST_AUTO_TEST_CASE(the_15625_strings_of_nasbench_201_make_5425_classes) {
    std::string text;
    for (unsigned code = 0; code < 15625; ++code) {
        unsigned rest = code;
        for (char const* const after : {"~0|+|", "~0|", "~1|+|", "~0|", "~1|", "~2|\n"}) {
            text.append(text.empty() || text.back() == '\n' ? "|" : "")
                .append(std::array{"none", "skip_connect", "nor_conv_1x1", "nor_conv_3x3",
                                   "avg_pool_3x3"}
                            .at(rest % 5)) += after;
            rest /= 5;
        }
    }
    graph_set classes;
    std::size_t without_path = 0;
    for (io::record const& r : io::read_bytes(text)) {
        classes.insert(r.graph);
        without_path += r.graph.order() == 0 ? 1 : 0;
    }
    BOOST_CHECK_EQUAL(classes.size(), 5425U);
    BOOST_CHECK_EQUAL(without_path, 341U);
    check_reads(R"({"arch":"|skip_connect~0|+|skip_connect~0|skip_connect~1|","acc":1})",
                {{-1, -2}, {{0, 1}, {0, 1}}});
}

BOOST_AUTO_TEST_CASE(dot_is_read_as_graphviz_means_it) {
    check_reads(
        "// c\n# 1\nDiGraph { a -> {b c} {rank=same; b c} subgraph cluster_x { b:p:n -> c; "
        "b -> c } }",
        {{0, 0, 0, color::of_edge("(sourceport='p')")}, {{0, 1}, {0, 2}, {1, 3}, {3, 2}, {1, 2}}});
    check_reads("strict digraph { a -> b; a -> b }", {{0, 0}, {{0, 1}}});
    check_reads("graph { a -- b -- b }", {{0, 0}, {{0, 1}, {1, 0}, {1, 1}}});
    check_reads(
        R"(digraph { a; node [label="x}"]; b; c [label=<<b>}</b>>]; d [label="1.0"]; e [label="\N"] })",
        {{"", "x}", "<b>}</b>", "1.0", ""}, {}});
    check_reads("digraph { a [op=p, label=q, color=r] }", {{"p(color='r', label='q')"}, {}});
    check_reads("digraph { 7 -> b }", {{7, "b"}, {{0, 1}}}, {.color_by = "id"});
    check_reads("digraph { charset=latin1; a [label=\"gr\xf6\xdf\x65\"] }", {{"größe"}, {}});
    BOOST_CHECK_EQUAL(read("digraph a {} /* } */ graph b { x }").records.size(), 2U);
}

BOOST_AUTO_TEST_CASE(graphml_has_defaults_nested_graphs_and_yed_labels) {
    check_reads(
        in_graphml(
            "<key id='k' for='node' attr.name='op' "
            "attr.type='double'><default>-0.0</default></key>",
            "<edge source='a' target='c' directed='false'/><node id='a'><data key='k'> 2.0 "
            "</data></node>"
            "<node id='b'><graph><node id='c'/><edge source='c' target='b'/></graph></node>"),
        {{2, 0, 0}, {{0, 2}, {2, 0}, {2, 1}}}, {.color_by = "op"});
    check_reads(in_graphml("<key id='k' for='node' yfiles.type='nodegraphics'/>",
                           "<node id='a'><data key='k'><y:ShapeNode><y:NodeLabel>a &lt; "
                           "b<y:LabelModel/></y:NodeLabel>"
                           "</y:ShapeNode></data></node>"),
                {{"a < b"}, {}});
    check_reads(
        "<?xml version='1.0' encoding='windows-1252'?>" +
            in_graphml("<key id='label'/>", "<node id='a'><data key='label'>\x80</data></node>"),
        {{"€"}, {}});
}

BOOST_AUTO_TEST_CASE(node_link_takes_any_id_and_either_name_for_its_edges) {
    check_reads(R"({"graph":{"nodes":[{"id":[1,2],"op":1.0},{"id":1,"op":"1"},{"id":"1","op":0.5}],
                    "edges":[{"source":[1, 2],"target":1.0},{"source":"1","target":1}]},"saved":"today"})",
                {{1, "1", "0.5"}, {{0, 1}, {2, 1}}});
    check_reads(R"({"directed":false,"nodes":[{},{}],"links":[{"source":0,"target":1}]})",
                {{0, 0}, {{0, 1}, {1, 0}}});
}

BOOST_AUTO_TEST_CASE(an_edge_label_counts_as_no_vertex_could) {
    std::string const text = "digraph { a -> b [label=x] }";
    check_reads(text, {{0, 0, color::of_edge("x")}, {{0, 2}, {2, 1}}});
    check_reads(text, {{0, 0}, {{0, 1}}}, {.edge_color_by = "none"});
    check_reads(text, {{0, 0, color::of_edge("x")}, {{0, 2}, {2, 1}}}, {.edge_color_by = "label"});
    CHECK_MENTIONS(read("digraph { a [shape=box] }", {.color_by = "kind"}).errors,
                   "there are 'id', 'shape'");
    CHECK_MENTIONS(read(text, {.edge_color_by = "kind"}).errors, "there are 'label'");
}

// The two examples are those of nauty's formats.txt.
BOOST_AUTO_TEST_CASE(nautys_formats_are_known_with_or_without_their_header) {
    check_reads(">>digraph6<<&DI?AO?", {{0, 0, 0, 0, 0}, {{0, 2}, {0, 4}, {3, 1}, {3, 4}}});
    check_reads(
        "DQc", {{0, 0, 0, 0, 0}, {{0, 2}, {2, 0}, {0, 4}, {4, 0}, {1, 3}, {3, 1}, {3, 4}, {4, 3}}});
    check_reads('{' + std::string(295, '?'), {std::vector<color>(60), {}});
    check_reads("3 2 0 1 1  0 2 2 1\n", {{0, 1, 1}, {{0, 2}, {2, 1}}});
}

BOOST_AUTO_TEST_CASE(broken_input_is_named_by_line_and_cause) {
    for (auto const& [text, message] : std::vector<std::pair<std::string, std::string>>{
             {"\n\n[[[0,1],[0]],[1,2]]", "f:3: row 1 of the matrix has 1 entries"},
             {"[[[0,2],[0,0]],[1,2]]", "the entry 2"},
             {"[[[0,NaN],[0,0]],[1,2]]", "the entry \"nan\""},
             {R"({"matrix":[[0,1],[0,0]],"ops":[1]})",
              R"("matrix" is 2x2 but "ops" has 1 entries)"},
             {R"({"matrix":[[0]]})", "has no \"ops\""},
             {R"({"colors":[0],"edges":[[0,1]]})", "edge [0,1] names a missing vertex"},
             {R"({"colors":[0],"edges":[[0,0.5]]})", "missing vertex"},
             {R"({"colors":[0],"edges":[])", "f:1: the JSON is cut short"},
             {"{\"colors\":[\"\xe9\"],\"edges\":[]}", "not valid UTF-8"},
             {'[' + cell + ",7]", "f:1: record 2: expected"},
             {R"({"nodes":[{"id":1},{"id":1.0}],"links":[]})", "'1' is repeated"},
             {R"({"nodes":[],"links":[{"source":"a","target":"a"}]})", "missing vertex 'a'"},
             {"digraph {}\ndigraph {\n a -> \n}", "f:4: syntax error"},
             {"digraph { a -> b", "cut short"},
             {"digraph {\n a [label=\"\xe9\"] }", "f:2: the text is not valid UTF-8"},
             {in_graphml("", "<node id='a'/>\n<node id='a'/>"),
              "f:4: the vertex id 'a' is repeated"},
             {in_graphml("", "<hyperedge/>"), "f:3: <hyperedge>"},
             {"<graphml>\n<graph>", "f:2: the XML is cut short"},
             {"|a~0|+|b~2|", "node 2 reads from node 2"},
             {"&DI?AO", "needs 5 characters"},
             {"2 1 0 0 0", "cut short"},
             {"hello, world", "no known format"},
             {"```json\n" + cell, "Markdown"},
             {"\x1f\x8b\x08", "gzip data is cut short"},
             {"&~~?zekg?", "past the limit"},
             {"1000000000 0", "past the limit"},
             {std::string(100000, '['), "nested deeper"},
             {"digraph" + std::string(1000, '{') + std::string(1000, '}'), "nested deeper"}})
        CHECK_MENTIONS(read(text).errors, message);
}

BOOST_AUTO_TEST_CASE(a_short_dot_text_cannot_ask_for_a_billion_edges) {
    std::string group = "{";
    for (int v = 0; v < 40000; ++v)
        group += std::to_string(v) + ' ';
    CHECK_MENTIONS(read("digraph { " + group + "} -> subgraph s " + group + "} }").errors,
                   "more edges than the limit");
}

BOOST_AUTO_TEST_CASE(a_line_cut_anywhere_costs_that_line_alone) {
    for (std::string const& line : {cell, '[' + matrix + ',' + ops + ']'}) {
        for (std::size_t cut = 1; cut < line.size(); ++cut) {
            outcome const o =
                read(line + '\n' + line.substr(0, cut) + '\n' + line + '\n' + line + '\n');
            BOOST_TEST_INFO_SCOPE(line.substr(0, cut) + " " + o.errors);
            BOOST_CHECK_EQUAL(o.records.size(), 3U);
            BOOST_CHECK_EQUAL(std::ranges::count(o.errors, '\n'), 1);
            // Bare opening brackets are a good start of a list, which breaks on the next line.
            BOOST_CHECK(o.errors.starts_with(line[cut - 1] == '[' && cut <= 3 ? "f:3: " : "f:2: "));
        }
    }
}

BOOST_AUTO_TEST_CASE(no_graph_and_no_broken_item_of_a_collection_is_passed_over_in_silence) {
    outcome const runs =
        read(R"({"runs":[{"error":"oom"},null,)" + cell + R"(],"best":)" + cell + '}');
    BOOST_CHECK_EQUAL(runs.records.size(), 2U);
    BOOST_CHECK_EQUAL(std::ranges::count(runs.errors, '\n'), 2);
    CHECK_MENTIONS(read(R"({"a":[[[0]],[1]],"b":[[0],[1]]})").errors, "record 'b'");
    CHECK_MENTIONS(read("[\n " + cell + ",\n {\"colors\":[\"},\n " + cell + "\n]\n").warnings,
                   "to the end of line");
    check_reads(R"({"nodes":["gpu 1"],"cell":)" + cell + '}', chain);
}

BOOST_AUTO_TEST_CASE(a_graphml_string_stays_text_with_its_digits_and_its_markup) {
    std::string const text =
        in_graphml("<key id='k' attr.name='op' attr.type='string'/>",
                   "<node id='a'><data key='k'>1</data></node><node id='b'><data "
                   "key='k'>x<b>y</b></data></node><node id='c'/>");
    check_reads(text, {{"1", "x<b>y</b>", ""}, {}});
}

BOOST_AUTO_TEST_CASE(a_graphml_label_is_not_cut_off_at_a_reference_to_zero) {
    auto const labeled = [](std::string const& label) {
        return in_graphml("<key id='op'/>",
                          "<node id='a'><data key='op'>" + label + "</data></node>");
    };
    for (char const* const label : {"a&#0;b", "a&#x00;b", "<!-- -->a&#000;b"})
        CHECK_MENTIONS(read(labeled(label)).errors, "f:3: XML cannot have a zero byte");
    check_reads(labeled("<!-- &#0; -->&#065;&#x042;&amp;#0;<![CDATA[&#0;]]>"),
                {{"AB&#0;&#0;"}, {}});
}

BOOST_AUTO_TEST_CASE(a_zero_byte_in_one_dot_graph_does_not_spoil_the_next) {
    for (std::string const open : {"\"", "<", "/*"}) {
        outcome const o = read("digraph { " + open + '\0' +
                               (open == "/*"  ? "*/"
                                : open == "<" ? ">"
                                              : "\"") +
                               " }\ndigraph { a [label=\"x\"] }");
        CHECK_MENTIONS(o.errors, "f:1: DOT cannot have a zero byte");
        BOOST_CHECK(o.records.size() == 1 && o.records[0].graph.colors.at(0) == "x");
    }
}

BOOST_AUTO_TEST_CASE(other_fields_are_kept_on_one_line) {
    std::string const text =
        "{\"name\": \"n\", \"acc\": NaN, \"log\": [1,\n \"a b\"], " + cell.substr(1);
    BOOST_CHECK_EQUAL(read(text, {.fields = io::kept_fields::others}).records.at(0).fields,
                      R"(,"acc":NaN,"log":[1,"a b"])");
    CHECK_MENTIONS(read(text, {.fields = io::kept_fields::all}).records.at(0).fields, ops);
}

BOOST_AUTO_TEST_SUITE_END()
