#pragma once

// The JSON formats whose vertices have attributes.

#include "graph_parser.hpp"

namespace igh::io::detail {

/// Whether an object lists a graph's edges apart from its nodes.
bool has_links(simdjson::dom::object graph);

void parse_node_link(simdjson::dom::object graph, json_context const& context, input_file& in,
                     record& r);

/// Cytoscape's nodes and edges in one list, which is not empty.
void parse_elements(simdjson::dom::array elements, json_context const& context, input_file& in,
                    record& r);

/// Whether the items or the members are objects, some of which list their inputs or successors.
bool is_a_vertex_list(json_value vertices, read_options const& options);

/// The members of an object may also be bare lists. Then the key under which the object stands may
/// say whether they are inputs or successors.
void parse_adjacency(json_value vertices, json_context const& context, input_file& in);

/// Whether the items or the members define further vertices under "children", and list their
/// neighbors in no other way.
bool is_a_forest(json_value roots, read_options const& options);

/// For a root, or for what `is_a_forest` accepts.
void parse_trees(json_value roots, bool is_one_root, json_context const& context, input_file& in);

/// PyTorch Geometric's `edge_index`, with `x` and any other list that has an item for each vertex
/// or each edge. Returns the members that it has read.
std::vector<std::string_view> parse_edge_index(simdjson::dom::object graph, json_context context,
                                               input_file& in);

} // namespace igh::io::detail
