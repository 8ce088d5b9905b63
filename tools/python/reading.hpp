#pragma once

#include <igh/graph/colored_graph.hpp>

#include <pybind11/pybind11.h>

namespace igh::python {

/// Reads a matrix with its labels as a file's cell is read by default: NAS-Bench-101's names become
/// numbers, and it is pruned. It needs no interpreter lock.
void settle_cell(colored_graph& g, bool keep_dead);

void define_reading(pybind11::module_& m);

} // namespace igh::python
