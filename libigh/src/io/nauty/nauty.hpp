#pragma once

// The formats of nauty's programs, with a graph on each line.

#include "io/formats.hpp"

namespace igh::io::detail {

fit recognize_graph6(opening const& start);
fit recognize_digraph6(opening const& start);

/// Each line shows which of the two it is in.
void read_graph6(input_file& in);
void append_digraph6(std::string& out, record const& r, placement const& at);

fit recognize_vcolg(opening const& start);
void read_vcolg(input_file& in);
void append_vcolg(std::string& out, record const& r, placement const& at);

} // namespace igh::io::detail
