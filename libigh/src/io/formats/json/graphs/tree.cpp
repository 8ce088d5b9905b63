// Vertices that are defined inside their parents, as in networkx's tree_data and d3's hierarchies:
// {"id": 0, "children": [{"id": 1, "children": [{"id": 2}]}]}.

#include "attributes.hpp"
#include "node_link.hpp"
#include "references.hpp"

namespace igh::io::detail {
namespace {

std::optional<std::string> id_of(json_value vertex, std::string_view key) {
    auto const id = member(vertex, key);
    return id ? std::optional(plain_text(any_color(*id))) : std::nullopt;
}

std::vector<json_value> children_of(json_value vertex) {
    auto const list = member(vertex, "children");
    return list && !list->is_null() ? values_of(as_array(*list, R"("children")"))
                                    : std::vector<json_value>();
}

} // namespace

bool is_a_forest(json_value roots, read_options const& options) {
    std::set<std::string> defined;
    std::vector<json_value> children;
    if (roots.is_object())
        for (auto const field : simdjson::dom::object(roots))
            defined.emplace(field.key);
    for (json_value const root : values_of(roots)) {
        if (!root.is_object())
            return false;
        for (auto const field : simdjson::dom::object(root)) {
            if (field.key == "children" && field.value.is_array())
                std::ranges::copy(values_of(field.value), std::back_inserter(children));
            else if (lists_neighbors(field.key, opening_of(field.value), options))
                return false;
            else if (is_among(field.key, id_keys))
                defined.insert(plain_text(any_color(field.value)));
        }
    }
    auto const is_new = [&](json_value child) {
        return std::ranges::none_of(
            id_keys, [&](auto key) { return defined.contains(id_of(child, key).value_or("")); });
    };
    return std::ranges::all_of(children, [](json_value child) { return child.is_object(); }) &&
           std::ranges::any_of(children, [&](json_value child) {
               return is_new(child) || child["children"].is_array();
           });
}

void parse_trees(json_value roots, bool is_one_root, json_context const& context, input_file& in) {
    attributed_graph g(in.rules(), false);
    std::vector<json_value> vertices = is_one_root ? std::vector{roots} : values_of(roots);
    std::vector<edge> edges;
    for (vertex_id v = 0; v < vertices.size(); ++v) { // It grows meanwhile.
        if (!vertices[v].is_object())
            throw input_error("a child should be an object, not " + shown(vertices[v]));
        for (json_value const child : children_of(vertices[v])) {
            edges.push_back({v, static_cast<vertex_id>(vertices.size())});
            vertices.push_back(child);
        }
    }

    std::map<std::string, vertex_id> by_id;
    auto const taken = names("id", "children");
    auto const not_attributes = with_those_asked_for(taken, in.options());
    for (json_value const vertex : vertices) {
        auto const id = id_of(vertex, "id");
        vertex_id const v = g.add_vertex(id.value_or(std::to_string(g.names.size())));
        set_vertex_attributes(g, v, vertex, not_attributes);
        if (id && !by_id.emplace(*id, v).second)
            in.doubt("the id " + repr(*id) +
                         " is repeated; to share a vertex, list the vertices side by side, and "
                         "their children by id",
                     format::adjacency, "makes each copy a vertex of its own");
    }
    for (auto const [parent, child] : edges)
        g.add_edge(parent, child, true);
    vertex_lookup const vertex_named = [&](std::string const& name) {
        auto const found = by_id.find(name);
        return found != by_id.end() ? std::optional(found->second) : std::nullopt;
    };
    check_unread(g, vertex_named, vertices, taken, context.beside, in);
    in.color(g);
}

} // namespace igh::io::detail
