#include "dot.hpp"
#include "io/reader/intake.hpp"
#include "io/show/graphviz.hpp"
#include "io/writer/writers.hpp"

namespace igh::io::detail {
namespace {

std::string dot_name(std::string_view text) {
    return show::dot_string(text, false);
}

} // namespace

void append_dot(std::string& out, record const& r, placement const&) {
    written_graph const g(r);
    auto const names = usable_names(r, g.vertices);
    auto const id = [&](vertex_id v) {
        bool const is_a_number =
            names[v].size() <= 18 && names[v].find_first_not_of("0123456789") == std::string::npos;
        return is_a_number ? names[v] : dot_name(names[v]);
    };
    auto const append_color = [&](spelled_color const& c) {
        out.append(" [label=") += show::dot_string(plain_text(c.label), true);
        if (!c.kind.empty())
            out.append(", ").append(kind_attribute).append("=") += dot_name(c.kind);
        out += ']';
    };
    out.append(g.undirected ? "graph " : "digraph ")
        .append(r.name.empty() ? "" : dot_name(on_one_line(r.name)) + ' ') += "{\n";
    for (vertex_id const v : g.vertices) {
        out.append("  ") += id(v);
        append_color(spelled_for(names[v], r.graph.colors[v]));
        out += ";\n";
    }
    for (auto const& [ends, middle] : g.edges) {
        out.append("  ").append(id(ends.source)).append(g.undirected ? " -- " : " -> ") +=
            id(ends.target);
        if (middle)
            append_color(spell(r.graph.colors[*middle].edge_label()));
        out += ";\n";
    }
    out += "}\n";
}

} // namespace igh::io::detail
