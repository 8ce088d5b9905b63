#pragma once

// The vertices and edges of a graph in JSON, where each is an object.

#include "value.hpp"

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

/// Gives a vertex or an edge the members of its object as attributes, but for those in `taken`. The
/// members of an inner object are nested attributes, such as `data.op`.
void set_attributes(attribute_table& table, std::size_t item, simdjson::dom::object object,
                    std::span<std::string_view const> taken);

inline void set_attributes(attribute_table& table, std::size_t item, simdjson::dom::object object,
                           std::initializer_list<std::string_view> taken) {
    set_attributes(table, item, object, std::span(taken));
}

} // namespace igh::io::detail
