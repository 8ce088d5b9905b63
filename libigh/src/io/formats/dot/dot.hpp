#pragma once

// Graphviz's language.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

verdict recognize_dot(opening const& start);
bool starts_with_a_dot_graph(opening const& start);
fit is_spelled_in_dot(std::string_view text);
format parse_dot(std::string_view text, input_file& in, record& r);
void read_dot(input_file& in);
void append_dot(std::string& out, record const& r, placement const& at);

} // namespace igh::io::detail
