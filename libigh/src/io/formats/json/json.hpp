#pragma once

// The formats in JSON. They share one reader, since each record shows its own format.

#include "io/formats/formats.hpp"
#include "io/reader/intake.hpp"

namespace igh::io::detail {

verdict recognize_json(opening const& start);
void read_json(input_file& in);

/// Drops the comments at the start, and tells whether an object, a list or a string follows.
bool starts_as_json(input_file& in);

/// In a table's field, JSON may also be written as Python prints it.
fit is_spelled_in_json(std::string_view text);
format parse_spelled_json(std::string_view text, input_file& in, record& r);

/// A cell whose matrix and operations are in two fields.
void parse_spread_cell(std::string_view matrix, std::string_view operations, input_file& in,
                       record& r);

/// Gives an edge the attributes in a JSON object or a Python dict.
void set_edge_attributes(attributed_graph& g, std::size_t edge, std::string_view dict);

void append_jsonl(std::string& out, record const& r, placement const& at);
void append_node_link(std::string& out, record const& r, placement const& at);
void append_nasbench(std::string& out, record const& r, placement const& at);
std::string_view nasbench_header(color_range colors);

} // namespace igh::io::detail
