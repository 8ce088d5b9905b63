#pragma once

// The formats with an edge, or a matrix's row, on each line.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

verdict recognize_edge_list(opening const& start);
void read_edge_list(input_file& in);

/// Whether a line that looks like a comment could be an edge between names such as #ai and #ml.
bool may_be_an_edge(std::string_view comment);

verdict recognize_matrix(opening const& start);
void read_matrix(input_file& in);
/// Whether the lines are a whole matrix that has only 0 and 1, or no loop, or whose three rows of
/// three would be odd as edges.
bool may_be_a_matrix(std::vector<std::string> const& lines);

/// By the names of the file and of those beside it, since its text is a plain list of numbers.
bool is_of_a_tu_data_set(std::string const& path);
void read_tu(input_file& in);

verdict recognize_dimacs(opening const& start);
void read_dimacs(input_file& in);
void append_dimacs(std::string& out, record const& r, placement const& at);

verdict recognize_gspan(opening const& start);
void read_gspan(input_file& in);

} // namespace igh::io::detail
