#include "standard_sets.hpp"

#include "internal.hpp"

#include <pybind11/stl.h>

namespace igh::python {

void define_standard_sets(pybind11::module_& m) {
    m.def("standard_sets", [] {
        std::vector<std::pair<std::string, std::vector<colored_graph>>> sets;
        for (auto const& [name, graphs] : detail::standard_sets())
            sets.emplace_back(name, graphs);
        return sets;
    });
}

} // namespace igh::python
