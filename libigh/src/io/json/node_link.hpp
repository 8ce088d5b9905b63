#pragma once

// The JSON formats whose vertices are objects with attributes.

#include "value.hpp"

namespace igh::io::detail {

/// Whether an object lists a graph's edges apart from its nodes.
bool has_links(simdjson::dom::object graph);

/// `directed` is what a Cytoscape file says beside its elements.
void parse_node_link(simdjson::dom::object graph, std::optional<bool> directed, input_file& in,
                     record& r);

/// Cytoscape's nodes and edges in one list, which is not empty.
void parse_elements(simdjson::dom::array elements, input_file& in, record& r);

/// Whether the items or the members are objects, some of which list their inputs or successors.
bool is_a_vertex_list(json_value vertices);

void parse_adjacency(simdjson::dom::array vertices, input_file& in);

/// The members may also be bare lists. Then `key`, under which the object stands, may say whether
/// they are inputs or successors.
void parse_adjacency(simdjson::dom::object vertices, std::string_view key, input_file& in);

} // namespace igh::io::detail
