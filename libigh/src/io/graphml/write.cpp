#include "graphml.hpp"
#include "io/intake.hpp"
#include "io/writers.hpp"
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
)";
}

void append_graphml(std::string& out, record const& r, placement const& at) {
    auto names = usable_names(r);
    for (std::string& name : names) // An id is unique in the whole document.
        name = (at.number == 0 ? "" : 'g' + std::to_string(at.number) + "::") + escaped(name);
    written_edges const edges(r);
    std::string text = "  <graph " +
                       (r.name.empty() ? "" : "id=\"" + escaped(on_one_line(r.name)) + "\" ") +
                       "edgedefault=\"" + (edges.undirected ? "undirected" : "directed") + "\">\n";
    for (vertex_id v = 0; v < r.graph.order(); ++v) {
        auto const [label, kind] = spell(r.graph.colors[v], at.colors == color_range::any);
        text +=
            "    <node id=\"" + names[v] + "\"><data key=" +
            (label.is_text() ? "\"text\">" + escaped(label.text()) : "\"number\">" + repr(label)) +
            "</data>";
        if (!kind.empty())
            text.append("<data key=\"kind\">").append(kind) += "</data>";
        text += "</node>\n";
    }
    for (auto const [source, target] : edges.list)
        text += "    <edge source=\"" + names[source] + "\" target=\"" + names[target] + "\"/>\n";
    out.append(text) += "  </graph>\n";
}

} // namespace igh::io::detail
