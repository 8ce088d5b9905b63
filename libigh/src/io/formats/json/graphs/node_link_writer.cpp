#include "io/formats/json/json.hpp"
#include "io/show/color_parts.hpp"
#include "io/writer/writers.hpp"

namespace igh::io::detail {

void append_node_link(std::string& out, record const& r, placement const&) {
    written_graph const g(r);
    auto const names = usable_names(r, g.vertices);
    auto const append_id = [&](char const* before, vertex_id v) {
        out += before;
        if (auto const number = color_of_numeral(names[v]); number && repr(*number) == names[v])
            out += names[v];
        else
            append_json_string(out, names[v]);
    };
    auto const append_color = [&](spelled_color const& c) {
        show::append_json_color(out += R"(,"label":)", c.label);
        if (!c.kind.empty())
            append_json_string(out.append(",\"").append(kind_attribute) += "\":", c.kind);
    };
    colored_graph plain;
    for (folded_edge const& e : g.edges)
        plain.edges.push_back(e.ends);
    out.append(R"({"directed":)") += g.undirected ? "false" : "true";
    out.append(R"(,"multigraph":)") += has_parallel_edges(plain) ? "true" : "false";
    out += R"(,"graph":{)";
    if (!r.name.empty())
        append_json_string(out += R"("name":)", r.name);
    out.append(r.fields, r.name.empty() && !r.fields.empty() ? 1 : 0) += R"(},"nodes":[)";
    for (vertex_id const v : g.vertices) {
        append_id(v == g.vertices[0] ? R"({"id":)" : R"(,{"id":)", v);
        append_color(spelled_for(names[v], r.graph.colors[v]));
        out += '}';
    }
    out += R"(],"links":[)";
    std::size_t const first_link = out.size();
    for (folded_edge const& e : g.edges) {
        append_id(&e == g.edges.data() ? R"({"source":)" : R"(,{"source":)", e.ends.source);
        append_id(R"(,"target":)", e.ends.target);
        if (e.middle)
            append_color(spell(r.graph.colors[*e.middle].edge_label()));
        out += '}';
    }
    std::string const links = out.substr(first_link);
    out.append(R"(],"edges":[)").append(links) += "]}\n";
}

} // namespace igh::io::detail
