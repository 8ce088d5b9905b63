#pragma once

#include <pybind11/pybind11.h>

namespace igh::python {

/// The spaces that files describe, and single graphs of those that bounds define.
void define_architectures(pybind11::module_& m);

} // namespace igh::python
