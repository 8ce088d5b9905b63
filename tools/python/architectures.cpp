#include "architectures.hpp"

#include "conversion.hpp"
#include "internal.hpp"

#include <igh/space/described/spelling.hpp>

#include <pybind11/stl.h>

namespace igh::python {
namespace {

using detail::any_space, detail::member_cursor;
using given_member = std::variant<colored_graph, architecture>;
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
py::object to_python(space_member const& member) {
    if (auto const* const small = member.as<small_graph>())
        return to_pair(*small);
    auto const* const a = member.as<architecture>();
    return a != nullptr ? py::cast(*a) : to_pair(to_graph(member));
}

space_member from_python(given_member given) {
    return std::visit([](auto& form) { return space_member{std::move(form)}; }, given);
}

py::list sample_of(any_space const& s, std::uint64_t size, std::uint64_t seed, bool unique) {
    py::list members;
    auto const append = [&](graph_batch const& batch) {
        locked const held;
        check_signals();
        for (std::size_t i = 0; i < batch.size(); ++i)
            members.append(to_python(batch[i]));
    };
    unlocked const released;
    run_batches(s.sample({size, seed, unique}, [] {}), {.threads = 1, .deliver = append});
    return members;
}

py::object admit(any_space const& s, given_member const& given) {
    std::optional<unlocked> released; // Finding a graph may first have to count the space.
    if (s.rules() != nullptr && std::holds_alternative<colored_graph>(given))
        released.emplace();
    space_member const member = s.admit(from_python(given));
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
    py::class_<member_cursor>(m, "Cursor")
        .def("__iter__", [](py::object self) { return self; })
        .def("__next__", [](member_cursor& next) {
            check_signals(); // list() and the like run no bytecode, so nothing else would.
            auto const member = next();
            if (!member)
                throw py::stop_iteration();
            return member.small != nullptr ? to_pair(*member.small) : py::cast(*member.encoding);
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
             [](any_space& s, given_member const& given) {
                 py::list members;
                 for (space_member const& member : s.neighbors(from_python(given)))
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
