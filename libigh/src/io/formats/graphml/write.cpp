#include "graphml.hpp"
#include "io/reader/intake.hpp"
#include "io/writer/writers.hpp"
#include "xml.hpp"

namespace igh::io::detail {
namespace {

std::string escaped(std::string_view text) {
    if (!xml::can_hold(text))
        refuse(format::graphml, "the text " + repr(text));
    std::string out;
    for (char const c : text) {
        if (std::string_view("&<>\"\t\r\n").find(c) == std::string::npos)
            out += c;
        else if (auto const i = std::string_view("&<>\"").find(c); i != std::string::npos)
            out += std::array{"&amp;", "&lt;", "&gt;", "&quot;"}[i];
        else
            out += "&#" + std::to_string(static_cast<int>(c)) + ';';
    }
    return out;
}

} // namespace

// igraph refuses two keys of one name, so all labels of a file have one type.
std::string_view graphml_header(color_range colors) {
    if (colors == color_range::integers)
        return R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="number" for="node" attr.name="label" attr.type="long"/>
)";
    return R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="text" for="node" attr.name="label" attr.type="string"/>
  <key id="kind" for="node" attr.name="igh_kind" attr.type="string"/>
  <key id="edge_text" for="edge" attr.name="label" attr.type="string"/>
  <key id="edge_kind" for="edge" attr.name="igh_kind" attr.type="string"/>
)";
}

void append_graphml(std::string& out, record const& r, placement const& at) {
    written_graph const g(r);
    auto const names = usable_names(r, g.vertices);
    auto const id = [&](vertex_id v) { // It is unique in the whole document.
        return (at.number == 0 ? "" : 'g' + std::to_string(at.number) + "::") + escaped(names[v]);
    };
    auto const data = [](spelled_color const& c, std::string const& prefix) {
        std::string const start = "<data key=\"" + prefix;
        return start +
               (c.label.is_text() ? "text\">" + escaped(c.label.text())
                                  : "number\">" + repr(c.label)) +
               "</data>" +
               (c.kind.empty() ? "" : start + "kind\">" + std::string(c.kind) + "</data>");
    };
    std::string text = "  <graph " +
                       (r.name.empty() ? "" : "id=\"" + escaped(on_one_line(r.name)) + "\" ") +
                       "edgedefault=\"" + (g.undirected ? "undirected" : "directed") + "\">\n";
    for (vertex_id const v : g.vertices)
        text += "    <node id=\"" + id(v) + "\">" +
                data(spelled_for(names[v], r.graph.colors[v], at.colors == color_range::any), "") +
                "</node>\n";
    for (auto const& [ends, middle] : g.edges)
        text += "    <edge source=\"" + id(ends.source) + "\" target=\"" + id(ends.target) +
                (middle ? "\">" + data(spell(r.graph.colors[*middle].edge_label(), true), "edge_") +
                              "</edge>\n"
                        : "\"/>\n");
    out.append(text) += "  </graph>\n";
}

} // namespace igh::io::detail
