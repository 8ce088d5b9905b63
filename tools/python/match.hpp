#pragma once

#include <pybind11/pybind11.h>

namespace igh::python {

void define_match(pybind11::module_& m);

} // namespace igh::python
