#include "attributes.hpp"

#include "attributes/attributed_graph.hpp"
#include "attributes/json_spelling.hpp"
#include "conversion.hpp"
#include "graph/dissolve.hpp"

#include <pybind11/stl.h>

#include <algorithm>
#include <cmath>

namespace igh::python {
namespace {

using detail::attribute_table;
using detail::attribute_value;

std::string name_of(py::handle object) {
    return py::str(object).attr("encode")("utf-8", "backslashreplace").cast<std::string>();
}

bool is_container(py::handle object) {
    return py::isinstance<py::list>(object) || py::isinstance<py::tuple>(object) ||
           py::isinstance<py::dict>(object);
}

/// The containers that are open, to find one that holds itself.
class nesting {
public:
    bool admits(py::handle container) const {
        return open_.size() < 256 && std::ranges::count(open_, container.ptr()) == 0;
    }

    template <class Action>
    void inside(py::handle container, Action action) {
        open_.push_back(container.ptr());
        action();
        open_.pop_back();
    }

private:
    std::vector<PyObject*> open_;
};

/// As igh reads what Python's json module writes.
void spell_json(std::string& out, py::handle value, nesting& open) {
    if (is_container(value)) {
        if (!open.admits(value))
            throw input_error("a label holds itself, or is nested too deeply");
        bool const is_dict = py::isinstance<py::dict>(value);
        std::size_t const first = (out += is_dict ? '{' : '[').size();
        open.inside(value, [&] {
            for (py::handle const item : py::tuple(py::reinterpret_borrow<py::object>(value))) {
                out += out.size() == first ? "" : ",";
                if (is_dict) {
                    detail::spell_json_string(out, name_of(item));
                    out += ':';
                }
                spell_json(out,
                           is_dict ? py::object(value[item])
                                   : py::reinterpret_borrow<py::object>(item),
                           open);
            }
        });
        out += is_dict ? '}' : ']';
    } else if (value.is_none() || py::isinstance<py::bool_>(value)) {
        out += value.is_none() ? "null" : value.cast<bool>() ? "true" : "false";
    } else if (PyFloat_Check(value.ptr()) != 0 && std::isfinite(value.cast<double>())) {
        detail::spell_json_number(out, value.cast<double>());
    } else if (color const c = to_color(value, odd_numbers::as_text);
               c.is_text() && !(PyLong_Check(value.ptr()) != 0 && value > py::int_(0) &&
                                value <= py::int_(UINT64_MAX))) {
        detail::spell_json_string(out, c.text());
    } else {
        out += detail::plain_text(c);
    }
}

/// A value that can be no color is an error only if its attribute counts.
attribute_value value_of(py::handle value, attribute_table::column& column) {
    try {
        if (!is_container(value))
            return {value.is_none() ? "" : to_color(value, odd_numbers::as_text)};
        std::string text;
        nesting open;
        spell_json(text, value, open);
        return {text};
    } catch (std::exception const&) {
        column.fault = std::current_exception();
        return {Py_TYPE(value.ptr())->tp_name};
    }
}

void set(attribute_table& table, std::size_t item, attribute_table::column& column,
         py::handle value, nesting& open) {
    bool const is_open = py::isinstance<py::dict>(value) && open.admits(value);
    if (column.is_stored || !is_open)
        table.set(column, item, [&] { return value_of(value, column); });
    if (is_open && table.enters(column))
        open.inside(value, [&] {
            for (auto const& [key, inner] : py::dict(value.attr("copy")()))
                set(table, item, table.nested(column.name + '.' + name_of(key)), inner, open);
        });
}

/// `nodes` has pairs of a node and its dict, and `edges` triples of two places and a dict.
detail::coloring_report from_attributes(py::list const& nodes, py::list const& edges, bool directed,
                                        detail::coloring_rules const& rules, colored_graph& g) {
    detail::attributed_graph from(rules, false);
    nesting open;
    for (py::handle const entry : nodes) {
        check_signals();
        auto const [node, data] = entry.cast<std::pair<py::object, py::dict>>();
        vertex_id const v = from.add_vertex(
            name_of(node), [&, id = node] { return value_of(id, from.vertices["id"]); });
        for (auto const& [key, value] : data)
            set(from.vertices, v, from.vertex_data(name_of(key)), value, open);
    }
    for (py::handle const entry : edges) {
        check_signals();
        auto const [source, target, data] =
            entry.cast<std::tuple<vertex_id, vertex_id, py::dict>>();
        if (std::max(source, target) >= from.names.size())
            throw input_error("an edge names a missing node");
        std::size_t const e = from.add_edge(source, target, directed);
        for (auto const& [key, value] : data)
            set(from.edges, e, from.edges[name_of(key)], value, open);
    }
    return color_graph(from, g);
}

/// What read_options says of colors.
class reading_rules {
public:
    reading_rules(std::string color, std::string edge_color, py::object const& substitute,
                  std::vector<std::string> zero, std::vector<std::string> identity, bool keep_dead)
        : coloring_{.vertices = detail::attribute_choice(std::move(color)),
                    .edges = detail::attribute_choice(std::move(edge_color)),
                    .word_for_vertex = "node"},
          trivial_{std::move(zero), std::move(identity), !keep_dead} {
        trivial_.check();
        if (!substitute.is_none())
            coloring_.strip = [substitute](std::string const& text) {
                return substitute("", text).cast<std::string>();
            };
    }

    py::tuple color_graph(py::list const& nodes, py::list const& edges, bool directed) const {
        colored_graph g;
        auto const report = from_attributes(nodes, edges, directed, coloring_, g);
        py::list remarks;
        for (detail::remark const& r : report.remarks)
            remarks.append(py::make_tuple(r.text, r.is_loss));
        py::list choices;
        for (auto const& [of, name, complaint] : report.choices)
            choices.append(
                py::make_tuple(py::make_tuple(of == detail::owner::edge, name), complaint));
        return dissolved(std::move(g), remarks, choices);
    }

    /// For a graph that came with its colors.
    py::tuple adjust(colored_graph g) const {
        if (coloring_.strip)
            for (color& c : g.colors)
                c = stripped(c, coloring_);
        return dissolved(std::move(g), py::list(), py::list());
    }

private:
    py::tuple dissolved(colored_graph g, py::list remarks, py::list const& choices) const {
        std::optional<std::vector<vertex_id>> kept;
        if (!trivial_.empty()) {
            auto done = dissolve(g, trivial_);
            if (!done.lost.empty())
                remarks.append(py::make_tuple(done.loss(), true));
            kept = std::move(done.kept);
        }
        return py::make_tuple(std::move(g), remarks, choices, kept);
    }

    detail::coloring_rules coloring_;
    detail::trivial_operations trivial_;
};

} // namespace

void define_rules(py::module_& m) {
    py::class_<reading_rules>(m, "Rules")
        .def(py::init<std::string, std::string, py::object const&, std::vector<std::string>,
                      std::vector<std::string>, bool>())
        .def("color", &reading_rules::color_graph)
        .def("adjust", &reading_rules::adjust);
    m.def("is_numeral", [](std::string const& text) {
        return detail::color_of_numeral(text).value_or(text) != color(text);
    });
}

} // namespace igh::python
