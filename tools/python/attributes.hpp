#pragma once

// A networkx graph goes through the code that colors the graphs of files.

#include <pybind11/pybind11.h>

namespace igh::python {

/// Adds the class Rules, which colors graphs.
void define_rules(pybind11::module_& m);

} // namespace igh::python
