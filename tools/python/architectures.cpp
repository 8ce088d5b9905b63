#include "architectures.hpp"

#include "conversion.hpp"

#include <igh/architecture/classes.hpp>
#include <igh/architecture/neighbors.hpp>
#include <igh/architecture/spelling.hpp>
#include <igh/space/neighbors.hpp>

#include <pybind11/stl.h>

namespace igh::python {
namespace {

using optional_name = std::optional<std::string>;

std::optional<spelling> spelling_if_named(optional_name const& name) {
    return name ? std::optional(spelling_named(*name)) : std::nullopt;
}

/// The interpreter lock guards its workspace.
struct described_space {
    explicit described_space(search_space s) : rules(std::move(s)), around(rules) {}

    /// Parsing and mutating need none, so they work in a space that is too large to count.
    space_classes const& classes() {
        if (!table) {
            std::optional<space_classes> made;
            {
                unlocked const released;
                made.emplace(rules);
            }
            if (!table)
                table = std::move(made);
        }
        return *table;
    }

    search_space rules;
    neighborhood around;
    std::optional<space_classes> table;
};

colored_graph graph_of(architecture const& a) {
    thread_local graph_maker make_graph;
    colored_graph g;
    make_graph(a, g);
    return g;
}

template <class Source>
void define_source(py::module_& m, char const* name) {
    py::class_<Source>(m, name)
        .def("__iter__", [](py::object self) { return self; })
        .def("__next__", [](Source& source) {
            check_signals();
            architecture const* const next = source.next();
            if (next == nullptr)
                throw py::stop_iteration();
            return *next;
        });
}

} // namespace

void define_architectures(py::module_& m) {
    py::class_<architecture>(m, "Encoding")
        .def("spelled", [](architecture const& a,
                           optional_name const& how) { return spelled(a, spelling_if_named(how)); })
        .def("graph", graph_of)
        .def("code", [](architecture const& a) {
            thread_local canonizer labeler;
            return py::bytes(labeler.code(graph_of(a)));
        });
    define_source<class_cursor>(m, "ClassCursor");
    define_source<class_sampler>(m, "ClassSampler");

    py::class_<described_space>(m, "DescribedSpace")
        .def(py::init(
            [](std::string const& text, std::string const& name, optional_name const& same) {
                return std::make_unique<described_space>(parse_space(
                    text, name, same ? std::optional(sameness_named(*same)) : std::nullopt));
            }))
        .def("description", [](described_space const& s) { return describe(s.rules); })
        .def("count", [](described_space& s) { return s.classes().count().str(); })
        .def("encodings", [](described_space& s) { return s.classes().encodings().str(); })
        .def("cursor", [](described_space& s) { return class_cursor(s.classes()); })
        .def("sampler", [](described_space& s, std::uint64_t size, std::uint64_t seed,
                           bool unique) { return class_sampler(s.classes(), size, seed, unique); })
        .def("parse",
             [](described_space const& s, std::string const& text, optional_name const& how) {
                 return parse_architecture(text, s.rules, spelling_if_named(how));
             })
        .def("admit",
             [](described_space const& s, architecture const& a) { return as_member(s.rules, a); })
        .def("find", [](described_space& s, colored_graph const& g) { return s.classes().find(g); })
        .def("neighbors", [](described_space& s, architecture const& a) { return s.around(a); })
        .def("mutate", [](described_space& s, architecture const& a, std::uint64_t seed,
                          py::set const& codes) {
            return s.around.mutate(a, seed, [&](architecture const&, std::string const& code) {
                return codes.contains(py::bytes(code));
            });
        });

    m.def("presets", [] {
        py::dict texts;
        for (auto const& [name, text] : presets())
            texts[py::str(name)] = py::bytes(text.data(), text.size());
        return texts;
    });
    m.def("check_space_name", [](std::string const& name) { load_space(name); });
    m.def("bounded_member",
          [](space const& s, colored_graph const& g) { return to_pair(as_member(s, g)); });
    m.def("bounded_neighbors", [](space const& s, colored_graph const& g) {
        py::list pairs;
        for (colored_graph const& neighbor : neighbors(s, g))
            pairs.append(to_pair(neighbor));
        return pairs;
    });
}

} // namespace igh::python
