#include "adversary.hpp"

#include "conversion.hpp"

#include <igh/study/adversary.hpp>

#include <pybind11/stl.h>

namespace igh::python {
namespace {

py::object as_pairs(graph_pair const& graphs) {
    return py::make_tuple(to_pair(graphs[0]), to_pair(graphs[1]));
}

/// `number_of(matrix, labels)` stands for the value, and `on_split` gets two numberings that differ
/// in it. Both run on the caller's thread, which keeps the interpreter lock.
py::object search_counterexample(py::function const& number_of, unsigned max_vertices,
                                 std::vector<std::string> const& families,
                                 py::function const& on_split) {
    auto const as_text = [&](colored_graph const& g) {
        py::tuple const lists = to_pair(g);
        PyObject* const number =
            sleeping_if_ended([&] { return PyObject_CallObject(number_of.ptr(), lists.ptr()); });
        if (number == nullptr)
            throw py::error_already_set();
        return std::to_string(py::reinterpret_steal<py::object>(number).cast<std::size_t>());
    };
    auto const found = find_counterexample(
        any_invariant::from({.name = "f"}, as_text),
        {max_vertices, families, [&](auto const& split) { on_split(as_pairs(split.graphs)); }});
    return found ? as_pairs(*found) : py::none();
}

} // namespace

void define_adversary(py::module_& m) {
    m.def("search_counterexample", search_counterexample);
}

} // namespace igh::python
