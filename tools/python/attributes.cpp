#include "attributes.hpp"

#include "conversion.hpp"
#include "internal.hpp"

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

/// An array is its lists, and one of NumPy's numbers is Python's.
py::object as_plain(py::handle value) {
    return py::hasattr(value, "tolist") ? value.attr("tolist")()
                                        : py::reinterpret_borrow<py::object>(value);
}

/// As igh reads what Python's json module writes. See io::detail::any_color for `is_normalized`.
void spell_json(std::string& out, py::handle given, bool is_normalized, nesting& open) {
    py::object const value = is_normalized || py::hasattr(given, "__len__")
                                 ? as_plain(given)
                                 : py::reinterpret_borrow<py::object>(given);
    if (is_container(value)) {
        if (!open.admits(value))
            throw input_error("a label holds itself, or is nested too deeply");
        bool const is_dict = py::isinstance<py::dict>(value);
        std::vector<std::string> items;
        open.inside(value, [&] {
            for (py::handle const item : py::tuple(value)) {
                std::string& text = items.emplace_back();
                if (is_dict)
                    detail::spell_json_string(text, name_of(item));
                spell_json(text += is_dict ? ":" : "", is_dict ? py::object(value[item]) : item,
                           is_normalized, open);
            }
        });
        if (is_dict && is_normalized)
            std::ranges::sort(items);
        out += is_dict ? '{' : '[';
        for (std::string const& item : items)
            out.append(&item == items.data() ? "" : ",") += item;
        out += is_dict ? '}' : ']';
    } else if (value.is_none() || py::isinstance<py::bool_>(value)) {
        out += value.is_none() ? "null" : value.cast<bool>() ? "true" : "false";
    } else if (PyFloat_Check(value.ptr()) != 0 && std::isfinite(value.cast<double>()) &&
               !(is_normalized && color(value.cast<double>()).is_integer())) {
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
attribute_value value_of(py::handle value, attribute_table::column& column, bool in_dot) {
    try {
        if (in_dot && py::isinstance<py::str>(value))
            return detail::untyped(name_of(value));
        bool const is_an_array = py::hasattr(value, "tolist") && is_container(as_plain(value));
        if (!is_container(value) && (!is_an_array || (column.is_whole && py::len(value) == 1)))
            return {value.is_none() ? "" : to_color(value, odd_numbers::as_text)};
        std::string text;
        nesting open;
        spell_json(text, value, !column.is_whole, open);
        return {text};
    } catch (std::exception const& e) {
        column.fault = std::make_exception_ptr(py::type_error(
            "the attribute " + repr(column.name) + " cannot count, since " + e.what() + "; " +
            detail::option("ignore", column.name) + " leaves it out"));
        return {Py_TYPE(value.ptr())->tp_name};
    }
}

void set(attribute_table& table, std::size_t item, attribute_table::column& column,
         py::handle value, bool in_dot, nesting& open) {
    bool const is_open = py::isinstance<py::dict>(value) && open.admits(value);
    if (column.is_whole || !is_open)
        table.set(column, item, [&] { return value_of(value, column, in_dot); });
    if (is_open && table.enters(column))
        open.inside(value, [&] {
            for (auto const& [key, inner] : py::dict(value.attr("copy")()))
                set(table, item, table.nested(column.name + '.' + name_of(key)), inner, in_dot,
                    open);
        });
}

} // namespace

void add_attributes(py::list const& nodes, py::list const& edges, bool directed,
                    detail::attributed_graph& to) {
    nesting open;
    for (py::handle const entry : nodes) {
        check_signals();
        auto const [node, data] = entry.cast<std::pair<py::object, py::dict>>();
        vertex_id const v = to.add_vertex(
            name_of(node), [&, id = node] { return value_of(id, to.vertices["id"], to.in_dot); });
        for (auto const& [key, value] : data)
            set(to.vertices, v, to.vertex_data(name_of(key)), value, to.in_dot, open);
    }
    for (py::handle const entry : edges) {
        check_signals();
        auto const [source, target, data] =
            entry.cast<std::tuple<vertex_id, vertex_id, py::dict>>();
        if (std::max(source, target) >= to.names.size())
            throw input_error("an edge names a missing node");
        std::size_t const e = to.add_edge(source, target, directed);
        for (auto const& [key, value] : data)
            set(to.edges, e, to.edges[name_of(key)], value, to.in_dot, open);
    }
}

} // namespace igh::python
