// igh's DOT parser against Graphviz's, on random programs.

#include "support/test.hpp"

#include <igh/io/read.hpp>

#include <graphviz/cgraph.h>

#include <memory>

using namespace igh;
using namespace igh::test;

namespace {

/// Writes programs as lists of tokens, from the whole grammar. They keep clear of what
/// Graphviz 2.42 gets wrong, which test/tools/igh/reading/test_cases.py covers: % names, a line
/// break after an escape, and one text in both kinds of quotes.
class program_writer {
public:
    explicit program_writer(random_engine& random) : random_(random) {}

    std::vector<std::string> write() {
        tokens_.clear();
        is_strict_ = one_in(3);
        arrow_ = one_in(3) ? "--" : "->";
        if (is_strict_)
            put({"strict", "STRICT"});
        arrow_ == "--" ? put({"graph", "Graph"}) : put({"digraph", "diGraph"});
        if (one_in(2))
            name();
        body(0);
        return tokens_;
    }

private:
    bool one_in(unsigned n) { return random_() % n == 0; }
    void put(std::initializer_list<char const*> choices) {
        tokens_.emplace_back(choices.begin()[random_() % choices.size()]);
    }

    void name() {
        put({"a", "b", "c", "\"a\"", "d_1", "größe", "1", "-.5", "2.", "\"x y\"", "\"node\"",
             "nodes", "\"q\\\"\"", "\"x\\\n y\"", "<h<i/>>", "\"x\" + \" y\"", "\"}\"", "\"//\"",
             "\"\""});
    }

    void lists(bool may_have_keys) {
        do {
            put({"["});
            while (!one_in(3)) {
                bool const is_key = may_have_keys && one_in(3);
                is_key ? put({"key"}) : put({"p", "p", "\"p\"", "other", "tailport"});
                put({"="});
                is_key ? put({"k", "l"}) : name();
                if (one_in(2))
                    put({",", ";"});
            }
            put({"]"});
        } while (one_in(5));
    }

    void side(unsigned depth) {
        if (depth < 3 && one_in(4)) {
            if (one_in(2))
                put({"subgraph s", "subgraph t", "SubGraph \"s\"", "subgraph",
                     "subgraph cluster_1"});
            return body(depth + 1);
        }
        for (bool first = true; first || one_in(5); first = false) {
            if (!first)
                put({","});
            name();
            for (int colons = 0; colons < 2 && one_in(4); ++colons)
                put({":l", ": \"r\"", ":n"});
        }
    }

    void body(unsigned depth) {
        put({"{"});
        while (!one_in(depth == 0 ? 9 : 3)) {
            if (one_in(4)) {
                put({"node", "edge", "NODE", "edge", "graph", "node m ="});
                lists(false);
            } else if (one_in(12)) {
                put({"p = x", "rank=same"});
            } else {
                side(depth);
                bool const is_edge = !one_in(3);
                for (bool first = true; is_edge && (first || one_in(3)); first = false) {
                    tokens_.push_back(arrow_);
                    side(depth);
                }
                // Elsewhere in a strict graph, keys can make parallel edges, and a later statement
                // is then about any one of them.
                if (one_in(2))
                    lists(is_edge && (!is_strict_ || (depth == 0 && arrow_ == "->")));
            }
            if (one_in(2))
                put({";"});
        }
        put({"}"});
    }

    random_engine& random_;
    std::vector<std::string> tokens_;
    std::string arrow_;
    bool is_strict_ = false;
};

std::string joined(std::vector<std::string> const& tokens, random_engine& random) {
    std::string text;
    for (std::string const& token : tokens)
        text.append(token) +=
            std::array{" ", " ", " ", "\n", "\t", " /* } \" */ ", " // {\n", "\n# <\n"}.at(
                random() % 8);
    return text;
}

/// A line for each vertex with its `p`, and for each edge with the attribute.
std::optional<std::string> by_graphviz(std::string const& text, std::string const& edge_attribute) {
    agseterr(AGMAX);
    agreseterrors();
    std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> const g(agmemread(text.c_str()), agclose);
    if (!g || agerrors() >= AGERR)
        return std::nullopt;
    auto const value = [](void* object, std::string name) {
        char const* const found = agget(object, name.data());
        return std::string(found != nullptr ? found : "");
    };
    std::string vertices;
    std::string edges;
    for (Agnode_t* v = agfstnode(g.get()); v != nullptr; v = agnxtnode(g.get(), v)) {
        std::string const name = agnameof(v);
        vertices += name + ": " + value(v, "p") + '\n';
        for (Agedge_t* e = agfstout(g.get(), v); e != nullptr; e = agnxtout(g.get(), e)) {
            std::string const head = agnameof(aghead(e));
            edges += name + "->" + head + ": " + value(e, edge_attribute) + '\n';
            if (agisdirected(g.get()) == 0 && aghead(e) != v)
                edges += head + "->" + name + ": " + value(e, edge_attribute) + '\n';
        }
    }
    return vertices + edges;
}

std::optional<std::string> by_igh(std::string const& text, std::string const& edge_attribute) {
    try {
        // The first graph has both attributes, so the second need not.
        auto const records =
            io::read_bytes("digraph { a [p=1]; a -> a [" + edge_attribute + "=1] }\n" + text,
                           {.from = io::format::dot,
                            .color_by = "p",
                            .edge_color_by = edge_attribute,
                            .keep_spelling = true});
        std::string lines;
        for (vertex_id v = 0; v < records.at(1).graph.order(); ++v) {
            color const& c = records.at(1).graph.colors[v];
            color const label = c.is_edge() ? c.edge_label() : c;
            lines += records.at(1).vertex_names[v] + ": " +
                     (label.is_text() ? label.text() : repr(label)) + '\n';
        }
        return lines;
    } catch (input_error const&) {
        return std::nullopt;
    }
}

} // namespace

BOOST_AUTO_TEST_SUITE(dot_oracle)

BOOST_AUTO_TEST_CASE(random_programs_give_graphvizs_vertices_edges_and_attributes) {
    random_engine random(21);
    program_writer writer(random);
    for (unsigned i = 0; i < 3000; ++i) {
        std::string const text = joined(writer.write(), random);
        std::string const attribute = std::array{"p", "p", "tailport", "headport"}.at(i % 4);
        BOOST_TEST_INFO_SCOPE(text + " with " + attribute);
        BOOST_REQUIRE_EQUAL(by_igh(text, attribute).value_or("refused by igh"),
                            by_graphviz(text, attribute).value_or("refused by Graphviz"));
    }
}

BOOST_AUTO_TEST_CASE(a_program_with_one_wrong_token_is_refused_exactly_if_graphviz_refuses_it) {
    random_engine random(22);
    program_writer writer(random);
    unsigned refused = 0;
    for (unsigned i = 0; i < 3000; ++i) {
        auto tokens = writer.write();
        // Not the first, which igh would pass over as a log line.
        std::string& token = tokens[1 + random() % (tokens.size() - 1)];
        if (token == "{" || token == "}")
            continue;
        token = std::array{"",         "",       ";",  ",",  "=",     "[",     "]",
                           ":",        "+",      "->", "--", "-",     ".",     "node",
                           "subgraph", "strict", "z",  "3x", "1.2.3", "\"s\"", "!"}
                    .at(random() % 21);
        std::string const text = joined(tokens, random);
        BOOST_TEST_INFO_SCOPE(text);
        auto const ours = by_igh(text, "p");
        BOOST_REQUIRE_EQUAL(ours.value_or("refused"), by_graphviz(text, "p").value_or("refused"));
        refused += ours ? 0 : 1;
    }
    BOOST_CHECK(refused > 1000 && refused < 2500);
}

BOOST_AUTO_TEST_SUITE_END()
