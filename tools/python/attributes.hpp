#pragma once

// A networkx graph's attributes, as the library takes those of a file.

#include "internal.hpp"

#include <pybind11/pybind11.h>

namespace igh::python {

/// `nodes` has pairs of a node and its dict, and `edges` triples of two places and a dict. In a
/// graph that came from DOT, texts have no type.
void add_attributes(pybind11::list const& nodes, pybind11::list const& edges, bool directed,
                    detail::attributed_graph& to);

} // namespace igh::python
