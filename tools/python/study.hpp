#pragma once

#include <pybind11/pybind11.h>

namespace igh::python {

/// The census of a Python function, and the search for a pair that it confuses.
void define_study(pybind11::module_& m);

} // namespace igh::python
