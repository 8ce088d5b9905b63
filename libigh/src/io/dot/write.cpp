#include "dot.hpp"
#include "io/intake.hpp"
#include "io/writers.hpp"

namespace igh::io::detail {
namespace {

std::string quoted(std::string_view text, bool is_label) {
    std::string out = "\"";
    std::size_t piece_start = 0;
    for (char const c : text) {
        // Graphviz's scanner takes strings of up to 16 kB, and joins pieces with a plus.
        if (out.size() - piece_start > 8000 && (c & 0xc0) != 0x80) {
            out += "\" + \"";
            piece_start = out.size();
        }
        if (c == '"' || c == '\\')
            out += {'\\', c};
        else if (is_label && (c == '\n' || c == '&'))
            out += c == '&' ? "&amp;" : "\\n";
        else if (is_label && static_cast<unsigned char>(c) < ' ')
            out += "&#" + std::to_string(static_cast<int>(c)) + ';';
        else
            out += c;
    }
    return out += '"';
}

std::string dot_name(std::string_view text) {
    return quoted(text, false);
}

} // namespace

std::string dot_label(std::string_view text) {
    return quoted(text, true);
}

void append_dot(std::string& out, record const& r, placement const&) {
    auto names = usable_names(r);
    for (std::string& name : names)
        if (name.size() > 18 || name.find_first_not_of("0123456789") != std::string::npos)
            name = dot_name(name);
    out.append("digraph ").append(r.name.empty() ? "" : dot_name(on_one_line(r.name)) + ' ') +=
        "{\n";
    for (vertex_id v = 0; v < r.graph.order(); ++v) {
        auto const [label, kind] = spell(r.graph.colors[v]);
        out.append("  ").append(names[v]).append(" [label=") += dot_label(plain_text(label));
        if (!kind.empty())
            out.append(", ").append(kind_attribute).append("=") += dot_name(kind);
        out += "];\n";
    }
    for (auto const [source, target] : r.graph.edges)
        out.append("  ").append(names[source]).append(" -> ").append(names[target]) += ";\n";
    out += "}\n";
}

} // namespace igh::io::detail
