#pragma once

// Graphs with fewer of their attributes, made from their colors alone.

#include "io/attributes/attributed_graph.hpp"

#include <set>

namespace igh::io::detail {

using igh::detail::counted_attribute;

/// Turns each vertex that stands for an edge, and whose color passes the test, back into a plain
/// edge. Returns the old number of each vertex that is left.
std::vector<vertex_id> drop_edge_colors(
    colored_graph& g,
    std::function<bool(color const&)> const& test = [](color const&) { return true; });

/// `conv(kernel=3)` without the further attributes whose names, as the color spells them, pass the
/// test. Any color without further attributes stays as it is.
color without_further(color const& c, std::function<bool(std::string const&)> const& test);

/// See graph_reader::narrowing. `counted` are the attributes that made the colors.
std::string narrowing(colored_graph const& a, colored_graph const& b,
                      std::set<counted_attribute> const& counted);

} // namespace igh::io::detail
