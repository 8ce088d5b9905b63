#pragma once

// The sets on which papers test how much a graph network can tell apart.

#include <igh/graph/colored_graph.hpp>

#include <string>
#include <vector>

namespace igh::detail {

/// Simple, uncolored graphs of one size, each edge both ways, one of each class.
struct standard_set {
    std::string name;
    std::vector<colored_graph> graphs;
};

/// "graph8c", the connected graphs on 8 vertices; "3-regular, 14" and "4-regular, 12", connected;
/// "csl", the circular skip links on 41 vertices; "sr16", "sr25" and "sr28", the strongly regular
/// graphs of degree 6, 12 and 12; and compact Cai-Furer-Immerman pairs, such as "cfi K4".
/// They are generated on the first call.
std::vector<standard_set> const& standard_sets();

/// Each connected simple graph in which all vertices have this degree, up to isomorphism, for an
/// order of up to 16.
std::vector<colored_graph> regular_graphs(unsigned order, unsigned degree);

} // namespace igh::detail
