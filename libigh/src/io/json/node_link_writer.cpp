#include "io/writers.hpp"
#include "json.hpp"

namespace igh::io::detail {

void append_node_link(std::string& out, record const& r, placement const&) {
    auto const names = usable_names(r);
    auto const append_id = [&](char const* before, vertex_id v) {
        out += before;
        if (auto const number = color_of_numeral(names[v]); number && repr(*number) == names[v])
            out += names[v];
        else
            append_json_string(out, names[v]);
    };
    written_edges const edges(r);
    out.append(R"({"directed":)") += edges.undirected ? "false" : "true";
    out.append(R"(,"multigraph":)") += has_parallel_edges(r.graph) ? "true" : "false";
    out += R"(,"graph":{)";
    if (!r.name.empty())
        append_json_string(out += R"("name":)", r.name);
    out.append(r.fields, r.name.empty() && !r.fields.empty() ? 1 : 0) += R"(},"nodes":[)";
    for (vertex_id v = 0; v < r.graph.order(); ++v) {
        append_id(v == 0 ? R"({"id":)" : R"(,{"id":)", v);
        auto const [label, kind] = spell(r.graph.colors[v]);
        out += R"(,"label":)";
        if (label.is_integer())
            append_number(out, label.integer());
        else
            append_json_string(out, label.text());
        if (!kind.empty())
            append_json_string(out.append(",\"").append(kind_attribute) += "\":", kind);
        out += '}';
    }
    out += R"(],"links":[)";
    std::size_t const first_link = out.size();
    for (edge const& e : edges.list) {
        append_id(&e == edges.list.data() ? R"({"source":)" : R"(,{"source":)", e.source);
        append_id(R"(,"target":)", e.target);
        out += '}';
    }
    std::string const links = out.substr(first_link);
    out.append(R"(],"edges":[)").append(links) += "]}\n";
}

} // namespace igh::io::detail
