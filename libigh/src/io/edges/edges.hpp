#pragma once

// The formats with an edge on each line.

#include "io/formats.hpp"

namespace igh::io::detail {

verdict recognize_edge_list(opening const& start);
void read_edge_list(input_file& in);

verdict recognize_dimacs(opening const& start);
void read_dimacs(input_file& in);
void append_dimacs(std::string& out, record const& r, placement const& at);

} // namespace igh::io::detail
