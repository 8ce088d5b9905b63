#include "adversary.hpp"

#include "conversion.hpp"
#include "internal.hpp"

#include <igh/study/adversary.hpp>

#include <pybind11/stl.h>

namespace igh::python {
namespace {

/// `on_split` gets two numberings whose values differ. All runs on the caller's thread, which keeps
/// the interpreter lock.
py::object search_counterexample(detail::candidate const& c, unsigned max_vertices,
                                 std::vector<std::string> const& families,
                                 py::function const& on_split) {
    auto const found = find_counterexample(
        detail::with_close_values_merged(c),
        {max_vertices, families, [&](auto const& split) { on_split(to_pairs(split.graphs)); }});
    return found ? to_pairs(*found) : py::none();
}

} // namespace

void define_adversary(py::module_& m) {
    m.def("search_counterexample", search_counterexample);
}

} // namespace igh::python
