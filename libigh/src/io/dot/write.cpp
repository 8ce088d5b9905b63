#include "dot.hpp"
#include "io/intake.hpp"
#include "io/writers.hpp"
#include "report/graphviz.hpp"

namespace igh::io::detail {
namespace {

std::string dot_name(std::string_view text) {
    return report::dot_string(text, false);
}

} // namespace

void append_dot(std::string& out, record const& r, placement const&) {
    auto names = usable_names(r);
    for (std::string& name : names)
        if (name.size() > 18 || name.find_first_not_of("0123456789") != std::string::npos)
            name = dot_name(name);
    written_edges const edges(r);
    out.append(edges.undirected ? "graph " : "digraph ")
        .append(r.name.empty() ? "" : dot_name(on_one_line(r.name)) + ' ') += "{\n";
    for (vertex_id v = 0; v < r.graph.order(); ++v) {
        auto const [label, kind] = spell(r.graph.colors[v]);
        out.append("  ").append(names[v]).append(" [label=") +=
            report::dot_string(plain_text(label), true);
        if (!kind.empty())
            out.append(", ").append(kind_attribute).append("=") += dot_name(kind);
        out += "];\n";
    }
    for (auto const [source, target] : edges.list)
        out.append("  ")
            .append(names[source])
            .append(edges.undirected ? " -- " : " -> ")
            .append(names[target]) += ";\n";
    out += "}\n";
}

} // namespace igh::io::detail
