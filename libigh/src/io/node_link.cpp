// networkx's node_link_data, and d3's.

#include "json_value.hpp"
#include "writers.hpp"

namespace igh::io::detail {
namespace {

/// A list, such as a tuple from Python, is its JSON text.
color any_color(json_value value) {
    if (value.is_null())
        return "";
    auto c = scalar_color(value);
    return c ? std::move(*c) : color(simdjson::minify(value));
}

/// Ids of different types stay apart, as they do in Python, and equal numbers do not.
struct identity {
    color id;
    std::string name;
    std::string key;

    identity(color c, bool is_string)
        : id(std::move(c)),
          name(id.is_text() ? id.text() : repr(id)),
          key((is_string ? "s" : "v") + name) {}
    explicit identity(json_value value) : identity(any_color(value), value.is_string()) {}
};

simdjson::dom::object as_object(json_value value, char const* what) {
    simdjson::dom::object object;
    if (value.get(object) != simdjson::SUCCESS)
        throw input_error(std::string(what) + " should be an object, not " + shown(value));
    return object;
}

bool flag(simdjson::dom::object object, std::string_view key) {
    auto const value = member(object, key);
    auto const meaning = value ? scalar_color(*value) : color(1);
    if (meaning != color(0) && meaning != color(1))
        throw input_error('"' + std::string(key) + "\" should be true or false");
    return meaning == color(1);
}

} // namespace

void parse_node_link(simdjson::dom::object object, reading& in, record& r) {
    auto const links = member(object, "links");
    auto const edges = member(object, "edges");
    if (links.has_value() == edges.has_value())
        throw input_error(R"(a graph with "nodes" should have either "links" or "edges")");
    if (std::string_view name;
        r.name.empty() && object["graph"]["name"].get(name) == simdjson::SUCCESS)
        r.name = name;

    graph_builder builder(in, r);
    for (json_value const node : as_array(object["nodes"].value_unsafe(), R"("nodes")")) {
        auto const attributes = as_object(node, "a node");
        auto const id = member(attributes, "id");
        identity const who = id ? identity(*id) : identity(r.vertex_names.size(), false);
        builder.add_vertex(who.key, who.name, who.id);
        for (auto const field : attributes)
            builder.set_vertex(field.key,
                               [&] { return graph_builder::value{any_color(field.value)}; });
    }

    bool const directed = flag(object, "directed");
    for (json_value const link :
         links ? as_array(*links, R"("links")") : as_array(*edges, R"("edges")")) {
        auto const attributes = as_object(link, "a link");
        auto const end = [&](std::string const& key) {
            auto const id = member(attributes, key);
            if (!id)
                throw input_error("the link " + shown(link) + " has no \"" + key + '"');
            identity const who(*id);
            return builder.find(who.key, who.name);
        };
        vertex_id const source = end("source");
        builder.add_edge(source, end("target"), directed);
        for (auto const field : attributes)
            if (field.key != "source" && field.key != "target")
                builder.set_edge(field.key,
                                 [&] { return graph_builder::value{any_color(field.value)}; });
    }
    builder.finish();
    if (!flag(object, "multigraph") && has_parallel_edges(r.graph))
        in.warn_once("multigraph",
                     R"("multigraph" is false but a link is repeated; each copy counts)");
}

void append_node_link(std::string& out, record const& r) {
    auto const names = usable_names(r);
    auto const append_id = [&](char const* before, vertex_id v) {
        out += before;
        if (auto const number = color_of_numeral(names[v]); number && repr(*number) == names[v])
            out += names[v];
        else
            append_json_string(out, names[v]);
    };
    out.append(R"({"directed":true,"multigraph":)") +=
        has_parallel_edges(r.graph) ? "true" : "false";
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
    for (edge const& e : r.graph.edges) {
        append_id(&e == r.graph.edges.data() ? R"({"source":)" : R"(,{"source":)", e.source);
        append_id(R"(,"target":)", e.target);
        out += '}';
    }
    out += "]}\n";
}

} // namespace igh::io::detail
