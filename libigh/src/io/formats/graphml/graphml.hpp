#pragma once

// GraphML, as networkx, igraph, Gephi and yEd write it, and Gephi's GEXF, which has the same parts
// under other names.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

verdict recognize_graphml(opening const& start);
void read_graphml(input_file& in);
void append_graphml(std::string& out, record const& r, placement const& at);
std::string_view graphml_header(color_range colors);

verdict recognize_gexf(opening const& start);
void read_gexf(input_file& in);

} // namespace igh::io::detail
