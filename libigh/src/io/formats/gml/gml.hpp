#pragma once

// The Graph Modelling Language (Himsolt, 1997), as networkx, igraph, Gephi and yEd write it.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

verdict recognize_gml(opening const& start);
void read_gml(input_file& in);

} // namespace igh::io::detail
