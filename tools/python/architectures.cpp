#include "architectures.hpp"

#include "architecture/any_space.hpp"
#include "architecture/cell_graph.hpp"
#include "conversion.hpp"

#include <igh/architecture/spelling.hpp>

#include <pybind11/stl.h>

namespace igh::python {
namespace {

using detail::any_space, detail::member_batch, detail::space_member;
using cursor = std::function<member_batch()>;
using optional_name = std::optional<std::string>;

std::optional<spelling> spelling_if_named(optional_name const& name) {
    return name ? std::optional(spelling_named(*name)) : std::nullopt;
}

colored_graph graph_of(architecture const& a) {
    thread_local graph_maker make_graph;
    colored_graph g;
    make_graph(a, g);
    return g;
}

/// The colors of the vertices that concatenate several inputs, though the graph does not say so.
std::set<std::string> hidden_concats(architecture const& a) {
    using enum detail::cell_graph::vertex::kind;
    std::set<std::string> found;
    detail::cell_graph graph;
    for (std::size_t i = 0; i < a.cells.size(); ++i) {
        graph.assign(a.cells[i], *a.words, i);
        for (vertex_id v = 0; auto const [role, place] : graph.vertices) {
            if (std::ranges::count(graph.edges, v++, &edge::target) < 2)
                continue;
            auto const& nodes = a.cells[i].nodes;
            if (role == output && nodes.back().join == join_kind::concat)
                found.emplace("output");
            if (role == operation && place % 2 == 0 && nodes[place / 2].join == join_kind::concat)
                found.insert(a.words->operations[nodes[place / 2].op].name);
        }
    }
    return found;
}

/// A member is an Encoding, or a pair (matrix, labels).
py::object to_python(member_batch const& batch, std::size_t i) {
    return batch.small.empty() ? py::cast(batch.architectures[i]) : to_pair(batch.small[i]);
}

py::object to_python(space_member const& member) {
    auto const* const g = std::get_if<colored_graph>(&member);
    return g != nullptr ? to_pair(*g) : py::cast(std::get<architecture>(member));
}

py::list sample_of(any_space const& s, std::uint64_t size, std::uint64_t seed, bool unique) {
    py::list members;
    auto const append = [&](member_batch const& batch) {
        locked const held;
        check_signals();
        for (std::size_t i = 0; i < batch.size(); ++i)
            members.append(to_python(batch, i));
    };
    unlocked const released;
    s.sample({.threads = 1, .deliver = append}, {size, seed, unique});
    return members;
}

py::object admit(any_space const& s, space_member const& given) {
    std::optional<unlocked> released; // Finding a graph may first have to count the space.
    if (s.rules() != nullptr && std::holds_alternative<colored_graph>(given))
        released.emplace();
    space_member const member = s.admit(given);
    released.reset();
    return to_python(member);
}

} // namespace

void define_architectures(py::module_& m) {
    py::class_<architecture>(m, "Encoding")
        .def("spelled", [](architecture const& a,
                           optional_name const& how) { return spelled(a, spelling_if_named(how)); })
        .def("graph", graph_of)
        .def("hidden_concats", hidden_concats)
        .def("code", [](architecture const& a) {
            thread_local canonizer labeler;
            return py::bytes(labeler.code(graph_of(a)));
        });
    py::class_<cursor>(m, "Cursor")
        .def("__iter__", [](py::object self) { return self; })
        .def("__next__", [](cursor& next) {
            check_signals(); // list() and the like run no bytecode, so nothing else would.
            member_batch const batch = next();
            return batch.size() != 0 ? to_python(batch, 0) : throw py::stop_iteration();
        });

    // The interpreter lock guards the workspace of `neighbors` and `mutate`.
    py::call_guard<unlocked> const slow;
    py::class_<any_space>(m, "Space")
        .def(py::init([](std::string const& kind, unsigned least, unsigned most,
                         std::optional<unsigned> edges, unsigned colors) {
            return any_space::of(
                space{space_kind_named(kind), least, most, edges.value_or(all_edges), colors});
        }))
        .def(py::init(
            [](std::string const& text, std::string const& name, optional_name const& same) {
                return any_space::of(parse_space(
                    text, name, same ? std::optional(sameness_named(*same)) : std::nullopt));
            }))
        .def_static(
            "of_simple_graphs",
            [](unsigned least, unsigned most, std::optional<unsigned> edges, bool connected) {
                return any_space::of(
                    detail::simple_graph_bounds{least, most, edges.value_or(all_edges), connected});
            })
        .def("is_undirected", &any_space::is_undirected)
        .def("has_rules", [](any_space const& s) { return s.rules() != nullptr; })
        .def("has_bounds", [](any_space const& s) { return s.bounds() != nullptr; })
        .def("description", &any_space::description)
        .def( // In hex, since Python converts only 4,300 decimal digits.
            "count", [](any_space const& s) { return s.count().str(0, std::ios::hex); }, slow)
        .def(
            "encodings",
            [](any_space const& s) { return s.encodings().value_or(0).str(0, std::ios::hex); },
            slow)
        .def("cursor", &any_space::cursor, slow)
        .def("sample", sample_of)
        .def("admit", admit)
        .def("neighbors",
             [](any_space& s, space_member const& given) {
                 py::list members;
                 for (space_member const& member : s.neighbors(given))
                     members.append(to_python(member));
                 return members;
             })
        // These two are only for a space with rules.
        .def("parse",
             [](any_space const& s, std::string const& text, optional_name const& how) {
                 return parse_architecture(text, *s.rules(), spelling_if_named(how));
             })
        .def("mutate", [](any_space& s, architecture const& a, std::uint64_t seed,
                          py::object const& codes) {
            return s.changes()->mutate(a, seed, [&](architecture const&, std::string const& code) {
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
}

} // namespace igh::python
