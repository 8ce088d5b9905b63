#pragma once

// The formats of nauty's programs, with a graph on each line.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

verdict recognize_graph6(opening const& start);
verdict recognize_digraph6(opening const& start);
verdict recognize_sparse6(opening const& start);
fit is_spelled_in_graph6(std::string_view text);
fit is_spelled_in_digraph6(std::string_view text);
fit is_spelled_in_sparse6(std::string_view text);

/// Each line shows which of the three it is in.
format parse_graph6(std::string_view line, input_file& in, record& r);
void read_graph6(input_file& in);
void append_graph6(std::string& out, record const& r, placement const& at);
void append_digraph6(std::string& out, record const& r, placement const& at);

verdict recognize_vcolg(opening const& start);
fit is_spelled_in_vcolg(std::string_view text);
format parse_vcolg(std::string_view line, input_file& in, record& r);
void read_vcolg(input_file& in);
void append_vcolg(std::string& out, record const& r, placement const& at);

} // namespace igh::io::detail
