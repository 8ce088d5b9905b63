// networkx's node_link_data, and d3's.

#include "attributes.hpp"
#include "io/named_vertices.hpp"
#include "io/writers.hpp"
#include "json.hpp"

namespace igh::io::detail {
namespace {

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

/// networkx has called them both, so igh writes both.
simdjson::dom::array links_of(simdjson::dom::object object) {
    auto const links = member(object, "links");
    auto const edges = member(object, "edges");
    if (!links && !edges)
        throw input_error(R"(a graph with "nodes" should have "links" or "edges")");
    if (links && edges && any_color(*links) != any_color(*edges))
        throw input_error(R"(the graph has both "links" and "edges", and they differ; remove one)");
    return links ? as_array(*links, R"("links")") : as_array(*edges, R"("edges")");
}

json_value end_of(json_value link, std::string const& key) {
    auto const id = member(as_object(link, "a link"), key);
    if (!id)
        throw input_error("the link " + shown(link) + " has no \"" + key + '"');
    return *id;
}

/// The ends of links are the nodes' ids, but d3 and networkx 1.x give the nodes' places.
class link_resolver {
public:
    link_resolver(named_vertices const& named, std::size_t order) : named_(named), order_(order) {}

    /// `is_old` is for a file with the mark of networkx 1.x, a list under "graph".
    void choose(simdjson::dom::array links, bool is_old, input_file& in) {
        by_place_ = in.options().links_by == link_ends::place;
        if (in.options().links_by != link_ends::unknown)
            return;
        bool all_are_ids = true;
        bool readings_differ = false;
        for (json_value const link : links) {
            for (char const* const key : {"source", "target"}) {
                json_value const end = end_of(link, key);
                auto const place = as_place(end);
                auto const v = named_.find(vertex_identity(end).key);
                if (!place || (v && !is_old))
                    return;
                all_are_ids &= v.has_value();
                readings_differ |= v != place;
            }
        }
        by_place_ = !all_are_ids;
        if (!by_place_ && readings_differ)
            in.warn_of_loss(
                "links by place",
                R"(the ends of the links are read as ids, but the list under "graph" is )"
                "the mark of networkx 1.x, which wrote places in the list of nodes; say "
                "which with --links-by place or --links-by id");
    }

    vertex_id operator()(json_value end) const {
        if (!by_place_) {
            vertex_identity const who(end);
            return named_.end_of_edge(who.key, who.name);
        }
        if (auto const place = as_place(end))
            return *place;
        throw input_error("the end " + shown(end) + " of a link is no place among " +
                          std::to_string(order_) + " nodes, counted from 0");
    }

private:
    std::optional<vertex_id> as_place(json_value end) const {
        std::uint64_t place = 0;
        if (end.get(place) != simdjson::SUCCESS || place >= order_)
            return std::nullopt;
        return static_cast<vertex_id>(place);
    }

    named_vertices const& named_;
    std::size_t order_;
    bool by_place_ = false;
};

} // namespace

void parse_node_link(simdjson::dom::object object, input_file& in, record& r) {
    auto const links = links_of(object);
    if (std::string_view name;
        r.name.empty() && object["graph"]["name"].get(name) == simdjson::SUCCESS)
        r.name = name;

    attributed_graph g(in.rules(), false);
    named_vertices named;
    for (json_value const node : as_array(*member(object, "nodes"), R"("nodes")")) {
        auto const attributes = as_object(node, "a node");
        auto const id = member(attributes, "id");
        vertex_identity const who = id ? vertex_identity(*id) : vertex_identity(g.names.size());
        named.declare(who.key, who.name);
        vertex_id const v = g.add_vertex(who.name, [&] { return attribute_value{who.id}; });
        set_attributes(g.vertices, v, attributes, {"id"});
    }

    bool const directed = flag(object, "directed");
    link_resolver resolved(named, g.names.size());
    resolved.choose(links, object["graph"].is_array(), in);
    for (json_value const link : links) {
        vertex_id const source = resolved(end_of(link, "source"));
        std::size_t const e = g.add_edge(source, resolved(end_of(link, "target")), directed);
        set_attributes(g.edges, e, link, {"source", "target"});
    }
    in.color(g);
    if (!flag(object, "multigraph") && has_parallel_edges(r.graph))
        in.warn("multigraph", R"("multigraph" is false but a link is repeated; each copy counts)");
}

void append_node_link(std::string& out, record const& r, placement const&) {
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
    std::size_t const first_link = out.size();
    for (edge const& e : r.graph.edges) {
        append_id(&e == r.graph.edges.data() ? R"({"source":)" : R"(,{"source":)", e.source);
        append_id(R"(,"target":)", e.target);
        out += '}';
    }
    std::string const links = out.substr(first_link);
    out.append(R"(],"edges":[)").append(links) += "]}\n";
}

} // namespace igh::io::detail
