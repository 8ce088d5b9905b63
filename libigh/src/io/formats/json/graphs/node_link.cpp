// A list of nodes and a list of links, as networkx, d3, Gephi, Cytoscape and JSON Graph Format
// write them.

#include "node_link.hpp"

#include "attributes.hpp"
#include "io/reader/named_vertices.hpp"
#include "io/writer/writers.hpp"

namespace igh::io::detail {
namespace {

object as_object(json_value value, char const* what) {
    if (!value.is_object())
        throw input_error(std::string(what) + " should be an object, not " + shown(value));
    return value;
}

std::optional<bool> flag(object from, std::string_view key) {
    auto const value = member(from, key);
    if (!value)
        return std::nullopt;
    auto const meaning = scalar_color(*value);
    if (meaning != color(0) && meaning != color(1))
        throw input_error('"' + std::string(key) + "\" should be true or false");
    return meaning == color(1);
}

std::vector<json_value> items_of(json_value value, char const* what) {
    return values_of(as_array(value, what));
}

/// A graph's nodes and links, and the words that its dialect has for their parts.
struct listing {
    std::vector<json_value> nodes;
    std::vector<std::string_view> node_keys; ///< JSON Graph Format has the nodes under their ids.
    std::vector<json_value> links;
    std::vector<vertex_id> link_sources; ///< networkx's adjacency_data lists them node by node.

    std::string_view id = "id";
    std::array<std::string_view, 2> ends{"source", "target"};
    std::string_view box; ///< "data" for Cytoscape, and "attributes" for Gephi.
    bool links_say_their_direction = false;

    /// Cytoscape has the ids and the ends in the box too.
    std::optional<json_value> part(json_value item, std::string_view key, char const* what) const {
        object const whole = as_object(item, what);
        return member(box == "data" && whole["data"].is_object() ? object(whole["data"]) : whole,
                      key);
    }

    json_value end(json_value link, std::size_t side) const {
        auto const found = part(link, ends[side], "a link");
        if (!found)
            throw input_error("the link " + shown(link) + " has no \"" + std::string(ends[side]) +
                              '"');
        return *found;
    }
};

void list_nodes_and_links(object graph, listing& found) {
    json_value const nodes = *member(graph, "nodes");
    if (nodes.is_object()) {
        for (auto const field : object(nodes)) {
            found.node_keys.push_back(field.key);
            found.nodes.push_back(field.value);
        }
        found.links_say_their_direction = true;
    } else {
        found.nodes = items_of(nodes, R"("nodes")");
    }
    // networkx has called them both, so igh writes both.
    auto const links = member(graph, "links");
    auto const edges = member(graph, "edges");
    if (links && edges && any_color(*links) != any_color(*edges))
        throw input_error(R"(the graph has both "links" and "edges", and they differ; remove one)");
    if (links || edges) {
        found.links = links ? items_of(*links, R"("links")") : items_of(*edges, R"("edges")");
    } else if (auto const lists = member(graph, "adjacency")) {
        vertex_id source = 0;
        for (json_value const list : as_array(*lists, R"("adjacency")")) {
            for (json_value const link : as_array(list, "a node's list of links")) {
                found.links.push_back(link);
                found.link_sources.push_back(source);
            }
            ++source;
        }
        if (source != found.nodes.size())
            throw input_error(R"("adjacency" should have a list for each node)");
        found.ends = {"", "id"};
    } else if (!nodes.is_object() || member(graph, "hyperedges")) {
        throw input_error(
            R"(a graph with "nodes" should have "links" or "edges", or nodes that list their "inputs")");
    }
}

/// The nodes and the links are in the graph, or else they are `elements`.
listing listing_of(object graph, std::optional<simdjson::dom::array> elements) {
    listing found;
    if (!elements) {
        list_nodes_and_links(graph, found);
    } else {
        for (json_value const element : *elements)
            (element["data"]["source"].error() == simdjson::SUCCESS ? found.links : found.nodes)
                .push_back(element);
    }
    auto const has_an_id = [](json_value node) { return node["id"].error() == simdjson::SUCCESS; };
    auto const has_a_boxed_id = [](json_value node) {
        return node["data"]["id"].error() == simdjson::SUCCESS;
    };
    auto const have = [](auto const& items, std::string_view key) {
        return !items.empty() && std::ranges::all_of(items, [&](json_value item) {
            return item[key].error() == simdjson::SUCCESS;
        });
    };
    bool const has_ids = !found.node_keys.empty() || std::ranges::any_of(found.nodes, has_an_id);
    if (!has_ids && !have(found.links, "source") && !found.nodes.empty() &&
        std::ranges::all_of(found.nodes, has_a_boxed_id)) {
        found.box = "data";
        return found;
    }
    for (auto const& ends : {names("from", "to"), names("src", "dst")})
        if (!have(found.links, "source") && have(found.links, ends[0]))
            found.ends = ends;
    // Nodes without ids are numbered by their places, unless the links name them.
    bool const has_named_ends = std::ranges::any_of(found.links, [&](json_value link) {
        return !found.ends[0].empty() && !link[found.ends[0]].is_number();
    });
    if (!has_ids && have(found.nodes, "key") && (has_named_ends || graph["options"].is_object())) {
        found.id = "key";
        found.box = "attributes";
        found.links_say_their_direction = true;
    } else if (!has_ids && have(found.nodes, "name") && has_named_ends) {
        found.id = "name";
    }
    return found;
}

/// The ends of links are the nodes' ids, but d3 and networkx 1.x give the nodes' places.
class link_resolver {
public:
    link_resolver(listing const& from, named_vertices const& named) : from_(from), named_(named) {}

    /// `is_old` is for a file with the mark of networkx 1.x, a list under "graph".
    void choose(bool is_old, input_file& in) {
        by_place_ = in.options().links_by == link_ends::place;
        if (in.options().links_by != link_ends::unknown || !from_.link_sources.empty() ||
            !from_.node_keys.empty())
            return;
        bool all_are_ids = true;
        bool readings_differ = false;
        for (json_value const link : from_.links) {
            for (std::size_t side = 0; side < 2; ++side) {
                json_value const end = from_.end(link, side);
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
            throw input_error(
                R"(the ends of the links may be ids, but the list under "graph" is )"
                "the mark of networkx 1.x, which wrote places in the list of nodes; say "
                "which with " +
                option("links_by", "place") + " or " + option("links_by", "id"));
    }

    vertex_id operator()(json_value end) const {
        if (by_place_) {
            if (auto const place = as_place(end))
                return *place;
            throw input_error("the end " + shown(end) + " of a link is no place among " +
                              std::to_string(from_.nodes.size()) + " nodes, counted from 0");
        }
        vertex_identity const who(any_color(end), end.is_string() || !from_.node_keys.empty());
        // d3's simulation puts the nodes themselves at the ends of the links.
        if (auto const id =
                end.is_object() && !named_.find(who.key) ? member(end, from_.id) : std::nullopt)
            return (*this)(*id);
        return named_.end_of_edge(who.key, who.name);
    }

private:
    std::optional<vertex_id> as_place(json_value end) const {
        std::uint64_t place = 0;
        if (end.get(place) != simdjson::SUCCESS || place >= from_.nodes.size())
            return std::nullopt;
        return static_cast<vertex_id>(place);
    }

    listing const& from_;
    named_vertices const& named_;
    bool by_place_ = false;
};

void add_nodes(listing const& from, name_list taken, named_vertices& named, attributed_graph& g) {
    for (json_value const node : from.nodes) {
        auto const id = from.part(node, from.id, "a node");
        vertex_identity const who = !from.node_keys.empty()
                                        ? vertex_identity(from.node_keys[g.names.size()], true)
                                    : id ? vertex_identity(*id)
                                         : vertex_identity(g.names.size());
        named.declare(who.key, who.name);
        vertex_id const v = g.add_vertex(who.name, [&] { return attribute_value{who.id}; });
        set_vertex_attributes(g, v, node, taken, from.box);
    }
}

bool is_directed(object graph, listing const& from, std::optional<bool> beside_elements) {
    if (std::string_view type;
        from.box == "attributes" && graph["options"]["type"].get(type) == simdjson::SUCCESS)
        return type != "undirected";
    // adjacency_data lists an undirected edge at both of its ends.
    return flag(graph, "directed").value_or(from.box != "data" || beside_elements.value_or(true)) ||
           !from.link_sources.empty();
}

/// Gephi Lite keeps the attributes beside the graph, under the keys of the nodes and of the edges.
/// Returns the other members that stand there.
std::vector<side_member> take_gephis_data(listing const& from, json_context const& context,
                                          vertex_lookup const& vertex_named, attributed_graph& g) {
    std::vector<side_member> rest;
    for (side_member const& m : context.beside) {
        if (from.id != "key" || !m.value.is_object() ||
            (m.key != "nodeData" && m.key != "edgeData")) {
            rest.push_back(m);
            continue;
        }
        std::map<std::string, std::size_t, std::less<>> edges;
        for (std::size_t e = 0; m.key == "edgeData" && e < from.links.size(); ++e)
            if (auto const key = member(from.links[e], "key"))
                edges.emplace(plain_text(any_color(*key)), e);
        for (auto const field : object(m.value)) {
            if (auto const e = edges.find(field.key); e != edges.end())
                set_edge_attributes(g, e->second, as_object(field.value, "an edge's data"), {});
            else if (auto const v = vertex_named(std::string(field.key)); v && m.key == "nodeData")
                set_vertex_attributes(g, *v, as_object(field.value, "a node's data"), {});
        }
    }
    return rest;
}

bool repeats_a_link(attributed_graph const& g) {
    colored_graph links;
    for (auto const& [ends, directed] : g.ends)
        links.edges.push_back(directed ? ends : ascending(ends));
    return has_parallel_edges(links);
}

/// Then "graph" has the record's fields, and what they said of vertices is in the labels and links.
bool is_laid_out_as_by_igh(object graph, listing const& from) {
    auto const has_only_a_color = [](json_value node) {
        return node.is_object() && member(node, "label") &&
               object(node).size() == (member(node, kind_attribute) ? 3U : 2U);
    };
    std::vector<std::string_view> keys;
    for (auto const field : graph)
        keys.push_back(field.key);
    return std::ranges::equal(
               keys, names("directed", "multigraph", "graph", "nodes", "links", "edges")) &&
           std::ranges::all_of(from.nodes, has_only_a_color);
}

void parse_listing(object graph, listing const& from, json_context const& context, input_file& in,
                   record& r) {
    if (std::string_view name;
        r.name.empty() && graph["graph"]["name"].get(name) == simdjson::SUCCESS)
        r.name = name;
    attributed_graph g(in.rules(), false);
    named_vertices named;
    auto const of_nodes =
        names(from.id, from.box == "data" ? "group" : "", from.box == "data" ? "data.id" : "");
    add_nodes(from, with_those_asked_for(of_nodes, in.options()), named, g);

    bool const by_default = is_directed(graph, from, context.directed);
    link_resolver resolved(from, named);
    resolved.choose(graph["graph"].is_array(), in);
    bool const each = from.links_say_their_direction;
    auto const taken =
        names(from.ends[0], from.ends[1], each ? "directed" : "", each ? "undirected" : "",
              from.box == "data"         ? "group"
              : from.box == "attributes" ? "key"
                                         : "");
    for (std::size_t i = 0; i < from.links.size(); ++i) {
        json_value const link = from.links[i];
        vertex_id const source =
            from.link_sources.empty() ? resolved(from.end(link, 0)) : from.link_sources[i];
        vertex_id const target = resolved(from.end(link, 1));
        bool const one_way =
            each ? flag(link, "directed").value_or(!flag(link, "undirected").value_or(!by_default))
                 : by_default;
        set_edge_attributes(g, g.add_edge(source, target, one_way), link, taken, from.box);
    }
    vertex_lookup const vertex_named = [&](std::string const& name) {
        auto const as_text = named.find(vertex_identity(name, true).key);
        return as_text ? as_text : named.find(vertex_identity(name).key);
    };
    if (flag(graph, "multigraph") == false && repeats_a_link(g))
        in.doubt(R"("multigraph" is false, but a link is repeated)", format::node_link,
                 "counts each copy");
    if (graph["hyperedges"].at(0).error() == simdjson::SUCCESS)
        in.doubt_member("hyperedges",
                        R"(igh has no "hyperedges"; make each one a node with links)");
    g.labels_are_colors = member(graph, "links") && member(graph, "edges"); // As igh writes it.
    std::vector<side_member> beside = take_gephis_data(from, context, vertex_named, g);
    for (side_member& m : beside)
        m.is_passed_over |= m.key == "graph" && is_laid_out_as_by_igh(graph, from);
    check_unread(g, vertex_named, from.nodes, of_nodes, beside, in);
    in.color(g);
}

} // namespace

bool has_links(object graph) {
    return member(graph, "links") || member(graph, "edges") || member(graph, "adjacency");
}

void parse_node_link(object graph, json_context const& context, input_file& in, record& r) {
    auto const elements = member(graph, "nodes")
                              ? std::nullopt
                              : std::optional(as_array(*member(graph, "elements"), {}));
    parse_listing(graph, listing_of(graph, elements), context, in, r);
}

void parse_elements(simdjson::dom::array elements, json_context const& context, input_file& in,
                    record& r) {
    // There is no object around them, and an element has none of a graph's members.
    object const nothing_more = as_object(*elements.begin(), "an element");
    parse_listing(nothing_more, listing_of(nothing_more, elements), context, in, r);
}

} // namespace igh::io::detail
