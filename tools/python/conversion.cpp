#include "conversion.hpp"

#include <bit>
#include <cmath>
#include <cstring>
#include <span>

namespace igh::python {
namespace {

std::string shown(py::handle object) {
    return py::repr(object).attr("__getitem__")(py::slice(0, 60, 1)).cast<std::string>();
}

template <class Number>
Number load(char const* bytes) {
    Number number{};
    std::memcpy(&number, bytes, sizeof number);
    return number;
}

template <class Number>
color color_of(Number number) {
    if constexpr (std::is_floating_point_v<Number>) {
        if (std::isnan(number))
            throw input_error("a label is NaN");
        return static_cast<double>(number); // As Python prints a float32.
    } else {
        return number;
    }
}

[[noreturn]] void bad_entry(std::size_t row, std::size_t column, std::string const& entry) {
    throw input_error("entry [" + std::to_string(row) + "][" + std::to_string(column) +
                      "] of the matrix is " + entry + "; only 0 and 1 are allowed");
}

void check_square(std::size_t rows, std::size_t columns) {
    if (rows != columns)
        throw input_error("the matrix has " + std::to_string(rows) + " rows but a row has " +
                          std::to_string(columns) + " entries");
}

/// Nothing if the object is no real number.
std::optional<double> as_double(py::handle object) {
    double const number = PyFloat_AsDouble(object.ptr());
    if (number != -1 || PyErr_Occurred() == nullptr)
        return number;
    PyErr_Clear();
    return std::nullopt;
}

/// The items of a plain list or tuple in place, valid until Python code runs.
std::optional<std::span<PyObject* const>> plain_items(PyObject* object) {
    if (PyList_CheckExact(object) == 0 && PyTuple_CheckExact(object) == 0)
        return std::nullopt;
    return std::span(PySequence_Fast_ITEMS(object),
                     static_cast<std::size_t>(PySequence_Fast_GET_SIZE(object)));
}

/// The usual matrix, without a copy or a call: lists of the interpreter's shared integers 0 and 1.
std::optional<std::size_t> read_plain_matrix(PyObject* matrix, std::vector<edge>& edges) {
    static PyObject const* const zero = PyLong_FromLong(0);
    static PyObject const* const one = PyLong_FromLong(1);
    auto const rows = plain_items(matrix);
    if (!rows || rows->size() > 64)
        return std::nullopt;
    edges.clear();
    for (vertex_id u = 0; u < rows->size(); ++u) {
        auto const entries = plain_items((*rows)[u]);
        if (!entries || entries->size() != rows->size())
            return std::nullopt;
        std::uint64_t targets = 0;
        bool plain = true;
        for (std::size_t v = 0; v < entries->size(); ++v) {
            targets |= std::uint64_t{(*entries)[v] == one} << v;
            plain &= ((*entries)[v] == zero) != ((*entries)[v] == one);
        }
        if (!plain)
            return std::nullopt;
        for (; targets != 0; targets &= targets - 1)
            edges.push_back({u, static_cast<vertex_id>(std::countr_zero(targets))});
    }
    return rows->size();
}

bool read_plain_labels(PyObject* labels, std::vector<color>& colors) {
    auto const items = plain_items(labels);
    if (!items)
        return false;
    colors.resize(items->size());
    int overflow = 0;
    for (std::size_t v = 0; v < colors.size() && overflow == 0; ++v) {
        if (PyLong_CheckExact((*items)[v]) == 0)
            return false;
        colors[v] = PyLong_AsLongLongAndOverflow((*items)[v], &overflow);
    }
    return overflow == 0;
}

py::object to_label(color const& c) {
    if (c.is_edge())
        return py::make_tuple("edge", to_label(c.edge_label()));
    return c.is_text() ? py::cast(c.text()) : py::cast(c.integer());
}

} // namespace

color to_color(py::handle label, odd_numbers odd) {
    if (PyUnicode_Check(label.ptr()) != 0) {
        Py_ssize_t size = 0;
        char const* const text = PyUnicode_AsUTF8AndSize(label.ptr(), &size);
        if (text == nullptr)
            throw py::error_already_set();
        return std::string(text, static_cast<std::size_t>(size));
    }
    if (PyLong_Check(label.ptr()) != 0 || py::hasattr(label, "denominator")) {
        if (auto const index = py::reinterpret_steal<py::object>(PyNumber_Index(label.ptr()))) {
            int overflow = 0;
            long long const number = PyLong_AsLongLongAndOverflow(index.ptr(), &overflow);
            if (overflow != 0 && odd == odd_numbers::as_text)
                return py::repr(index).cast<std::string>();
            if (overflow != 0)
                throw input_error("a label does not fit in 64 bits");
            return number;
        }
        PyErr_Clear();
    }
    if (auto const number = as_double(label))
        return odd == odd_numbers::as_text ? color(*number) : color_of(*number);
    if (auto const pair = plain_items(label.ptr());
        pair && pair->size() == 2 && !plain_items((*pair)[1]) && PyUnicode_Check((*pair)[0]) != 0 &&
        PyUnicode_CompareWithASCIIString((*pair)[0], "edge") == 0)
        return color::of_edge(to_color(py::reinterpret_borrow<py::object>((*pair)[1])));
    throw py::type_error("a label should be a number or a str, not " + shown(label));
}

std::optional<number_array> number_array::of(py::handle object, int dimensions) {
    if (PyObject_CheckBuffer(object.ptr()) == 0)
        return std::nullopt;
    try {
        py::buffer_info info = py::reinterpret_borrow<py::buffer>(object).request();
        // Other types and byte orders are read item by item.
        if (info.ndim == dimensions && info.format.size() == 1 &&
            std::string_view("?bBhHiIlLqQfd").find(info.format[0]) != std::string::npos)
            return number_array(std::move(info));
    } catch (py::error_already_set const&) { // NOLINT(bugprone-empty-catch): likewise.
    }
    return std::nullopt;
}

template <class Visit>
void number_array::with_type(Visit visit) const {
    auto const by_size = [&](auto one, auto two, auto four, auto eight) {
        if (info_.itemsize <= 2)
            return info_.itemsize == 1 ? visit(one) : visit(two);
        return info_.itemsize == 4 ? visit(four) : visit(eight);
    };
    char const code = info_.format[0];
    if (code == 'f' || code == 'd')
        code == 'f' ? visit(float{}) : visit(double{});
    else if (code >= 'a')
        by_size(std::int8_t{}, std::int16_t{}, std::int32_t{}, std::int64_t{});
    else
        by_size(std::uint8_t{}, std::uint16_t{}, std::uint32_t{}, std::uint64_t{});
}

std::size_t number_array::read_matrix(std::size_t index, std::vector<edge>& edges) const {
    auto const rows = static_cast<std::size_t>(info_.ndim - 2);
    std::size_t const order = extent(rows);
    check_square(order, order == 0 ? 0 : extent(rows + 1));
    char const* const start =
        static_cast<char const*>(info_.ptr) + static_cast<Py_ssize_t>(index) * info_.strides[0];
    with_type([&]<class Number>(Number) {
        std::size_t count = 0;
        for (vertex_id u = 0; u < order; ++u) {
            // Each entry is written and only an edge is kept, which spares a branch that is hard to
            // predict.
            if (edges.size() < count + order)
                edges.resize(2 * count + order);
            for (vertex_id v = 0; v < order; ++v) {
                auto const entry =
                    load<Number>(start + u * info_.strides[rows] + v * info_.strides[rows + 1]);
                if ((entry != 0) & (entry != 1))
                    bad_entry(u, v, std::to_string(entry));
                edges[count] = {u, v};
                count += entry == 1 ? 1 : 0;
            }
        }
        edges.resize(count);
    });
    return order;
}

void number_array::read_labels(std::size_t index, std::vector<color>& colors) const {
    char const* const start =
        static_cast<char const*>(info_.ptr) + static_cast<Py_ssize_t>(index) * info_.strides[0];
    colors.resize(static_cast<std::size_t>(info_.shape.back()));
    with_type([&]<class Number>(Number) {
        for (std::size_t v = 0; v < colors.size(); ++v)
            colors[v] =
                color_of(load<Number>(start + static_cast<Py_ssize_t>(v) * info_.strides.back()));
    });
}

py::tuple items_of(py::handle sequence, char const* what) {
    // A copy, because converting an item can run code that changes a list.
    if (PyUnicode_Check(sequence.ptr()) == 0 && PyBytes_Check(sequence.ptr()) == 0 &&
        PyDict_Check(sequence.ptr()) == 0 && PyAnySet_Check(sequence.ptr()) == 0) {
        if (PyObject* const items = PySequence_Tuple(sequence.ptr()))
            return py::reinterpret_steal<py::tuple>(items);
        if (PyErr_ExceptionMatches(PyExc_TypeError) == 0)
            throw py::error_already_set();
        PyErr_Clear();
    }
    throw py::type_error(std::string(what) + " should be a sequence, not " + shown(sequence));
}

std::size_t read_matrix(py::handle matrix, std::vector<edge>& edges) {
    if (auto const order = read_plain_matrix(matrix.ptr(), edges))
        return *order;
    if (auto const array = number_array::of(matrix, 2))
        return array->read_matrix(0, edges);

    py::tuple const rows = items_of(matrix, "the matrix");
    edges.clear();
    vertex_id u = 0;
    for (py::handle const row : rows) {
        py::tuple const entries = items_of(row, "a row of the matrix");
        check_square(rows.size(), entries.size());
        vertex_id v = 0;
        for (py::handle const entry : entries) {
            auto const number = as_double(entry);
            if (!number)
                throw py::type_error("an entry of the matrix should be a number, not " +
                                     shown(entry));
            if (*number == 1)
                edges.push_back({u, v});
            else if (*number != 0)
                bad_entry(u, v, shown(entry));
            ++v;
        }
        ++u;
    }
    return rows.size();
}

void read_labels(py::handle labels, std::vector<color>& colors) {
    if (read_plain_labels(labels.ptr(), colors))
        return;
    if (auto const array =
            PyBytes_Check(labels.ptr()) != 0 ? std::nullopt : number_array::of(labels, 1))
        return array->read_labels(0, colors);
    colors.clear();
    for (py::handle const label : items_of(labels, "the labels"))
        colors.push_back(to_color(label));
}

void prefetch_ahead(py::tuple const& items, std::size_t i) {
    auto const all = *plain_items(items.ptr());
    auto const parts = [](PyObject* object) {
        auto const found = plain_items(object).value_or(std::span<PyObject* const>());
        return found.first(std::min<std::size_t>(found.size(), 16));
    };
    if (i + 8 >= all.size())
        return;
    // Each line reads what the one before it asked for two calls ago.
    __builtin_prefetch(all[i + 8]);
    __builtin_prefetch(static_cast<void const*>(parts(all[i + 6]).data()));
    for (PyObject* const row : parts(all[i + 4]))
        __builtin_prefetch(row);
    for (PyObject* const row : parts(all[i + 2]))
        __builtin_prefetch(static_cast<void const*>(parts(row).data()));
}

void check_order(std::size_t order, colored_graph const& g) {
    if (order != g.order())
        throw input_error("the matrix is " + std::to_string(order) + 'x' + std::to_string(order) +
                          " but there are " + std::to_string(g.order()) + " labels");
}

colored_graph from_matrix(py::handle matrix, py::handle labels) {
    colored_graph g;
    g.colors.reserve(16);
    g.edges.reserve(32);
    read_labels(labels, g.colors);
    check_order(read_matrix(matrix, g.edges), g);
    return g;
}

py::list to_labels(colored_graph const& g) {
    py::list labels;
    for (color const& c : g.colors)
        labels.append(to_label(c));
    return labels;
}

py::list to_matrix(colored_graph const& g) {
    py::list rows;
    py::int_ const zero(0);
    for (std::size_t u = 0; u < g.order(); ++u) {
        py::list row(g.order());
        for (std::size_t v = 0; v < g.order(); ++v)
            row[v] = zero;
        rows.append(row);
    }
    for (auto const [source, target] : g.edges) {
        py::list const row = rows[source];
        row[target] = row[target].cast<std::size_t>() + 1;
    }
    return rows;
}

py::tuple to_pair(colored_graph const& g) {
    return py::make_tuple(to_matrix(g), to_labels(g));
}

py::tuple to_pair(small_graph const& g) {
    auto const set = [](py::list const& list, vertex_id place, py::object item) {
        PyList_SET_ITEM(list.ptr(), place, item.release().ptr());
    };
    std::array<py::int_, 2> const bits{0, 1};
    py::list const matrix(g.order);
    py::list const labels(g.order);
    for (vertex_id u = 0; u < g.order; ++u) {
        py::list row(g.order);
        for (vertex_id v = 0; v < g.order; ++v)
            set(row, v, bits[g.predecessors[v] >> u & 1]);
        set(matrix, u, std::move(row));
        set(labels, u, py::int_(g.colors[u]));
    }
    return py::make_tuple(matrix, labels);
}

} // namespace igh::python
