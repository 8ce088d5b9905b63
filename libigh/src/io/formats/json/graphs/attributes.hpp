#pragma once

// The vertices and edges of a graph in JSON, where each is an object.

#include "io/formats/json/member_names.hpp"
#include "io/formats/json/syntax/value.hpp"

namespace igh::io::detail {

/// Ids of different types stay apart, as they do in Python, and equal numbers do not.
struct vertex_identity {
    color id;
    std::string name;
    std::string key;

    explicit vertex_identity(color c, bool is_string = false)
        : id(std::move(c)), name(plain_text(id)), key((is_string ? "s" : "v") + name) {}
    explicit vertex_identity(json_value value)
        : vertex_identity(any_color(value), value.is_string()) {}
};

/// These give a vertex or an edge the members of its object as attributes, but for those in
/// `taken`. The members of an inner object are nested attributes, such as `data.op`.
///
/// `box` names a member in which the format keeps the attributes. Those count as the item's own,
/// and can be chosen under either name.
void set_vertex_attributes(attributed_graph& g, vertex_id v, simdjson::dom::object object,
                           name_list taken, std::string_view box = {});
void set_vertex_attribute(attributed_graph& g, vertex_id v, std::string_view name,
                          json_value value);
void set_edge_attributes(attributed_graph& g, std::size_t edge, simdjson::dom::object object,
                         name_list taken, std::string_view box = {});

} // namespace igh::io::detail
