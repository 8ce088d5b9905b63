#include "study.hpp"

#include "conversion.hpp"
#include "internal.hpp"

#include <igh/invariant/registry.hpp>
#include <igh/system/memory.hpp>

#include <pybind11/stl.h>

#include <map>

namespace igh::python {
namespace {

using detail::census_source;

py::object call(py::function const& f, py::tuple const& arguments) {
    check_signals(); // A built-in f runs no bytecode, so nothing else would.
    auto value = py::reinterpret_steal<py::object>(
        sleeping_if_ended([&] { return PyObject_CallObject(f.ptr(), arguments.ptr()); }));
    if (!value)
        throw py::error_already_set();
    return value;
}

/// Appends the doubles of a number, an array, a tensor, or any nesting of those.
void append_numbers(std::string& bytes, py::handle value, unsigned depth = 0) {
    auto const append = [&](double x) {
        bytes.append(reinterpret_cast<char const*>(&x), sizeof x);
    };
    if (PyFloat_Check(value.ptr()) != 0 || PyLong_Check(value.ptr()) != 0) {
        append(value.cast<double>());
    } else if (PyComplex_Check(value.ptr()) != 0) {
        append(PyComplex_RealAsDouble(value.ptr()));
        append(PyComplex_ImagAsDouble(value.ptr()));
    } else if (depth < 32 && (PyList_Check(value.ptr()) != 0 || PyTuple_Check(value.ptr()) != 0)) {
        for (py::handle const item : value)
            append_numbers(bytes, item, depth + 1);
    } else if (depth < 32 && py::hasattr(value, "tolist")) {
        append_numbers(bytes, value.attr("tolist")(), depth + 1);
    } else {
        throw py::type_error(
            "with a tolerance, f should return numbers, such as an array, and not a " +
            std::string(Py_TYPE(value.ptr())->tp_name));
    }
}

/// With a tuple for each list, array or tensor in it. A tensor would be hashed by its address.
py::object with_tuples(py::handle value, bool is_in_an_array = false, unsigned depth = 0) {
    PyObject* const raw = value.ptr();
    if (PyLong_CheckExact(raw) || PyUnicode_CheckExact(raw) || depth == 32)
        return py::reinterpret_borrow<py::object>(value);
    if (is_in_an_array && PyFloat_Check(raw) && !color(PyFloat_AsDouble(raw)).is_integer())
        throw py::type_error("f returns an array of floats, which rounding changes; give a "
                             "tolerance, as in tolerance=1e-8");
    if (PyTuple_CheckExact(raw) || PyList_CheckExact(raw)) {
        py::tuple const items(py::len(value));
        for (std::size_t i = 0; py::handle const item : value)
            items[i++] = with_tuples(item, is_in_an_array, depth + 1);
        return py::reinterpret_borrow<py::object>(items);
    }
    if (!py::hasattr(value, "tolist"))
        return py::reinterpret_borrow<py::object>(value);
    py::object const plain = value.attr("tolist")();
    return with_tuples(plain, PyList_Check(plain.ptr()), depth + 1);
}

/// The caller's function as an invariant. All of it runs on the caller's thread, and holds the
/// interpreter lock.
struct python_function {
    py::function f;
    /// Numbers the values, which are equal when Python says so. None where they are floats.
    py::object numbers;
    /// If not 0, `f` gets up to so many graphs of one order, as the bytes of their matrices in
    /// 64-bit integers and a list of their labels, and returns a list.
    std::size_t batch = 0;

    std::string operator()(colored_graph const& g) const {
        std::vector<std::string> values;
        (*this)(std::span(&g, 1), values);
        return values[0];
    }

    template <class Graph>
    void operator()(std::span<Graph const> graphs, std::vector<std::string>& values) const {
        values.resize(graphs.size());
        std::map<std::size_t, std::vector<std::size_t>> by_order;
        for (std::size_t i = 0; i < graphs.size(); ++i) {
            if (batch == 0)
                store(call(f, to_pair(graphs[i])), values[i]);
            else
                by_order[detail::size_of(graphs[i]).first].push_back(i);
        }
        for (auto const& [order, places] : by_order) {
            for (std::span rest = places; !rest.empty();) {
                auto const chunk = rest.first(std::min(batch, rest.size()));
                rest = rest.subspan(chunk.size());
                std::vector<std::int64_t> matrices(chunk.size() * order * order);
                py::list labels;
                for (std::size_t k = 0; k < chunk.size(); ++k)
                    add(graphs[chunk[k]], matrices.data() + k * order * order, labels);
                py::list const results = call(
                    f, py::make_tuple(py::bytearray(reinterpret_cast<char const*>(matrices.data()),
                                                    matrices.size() * sizeof matrices[0]),
                                      labels, chunk.size()));
                for (std::size_t k = 0; k < chunk.size(); ++k)
                    store(results[k], values[chunk[k]]);
            }
        }
    }

private:
    static void add(small_graph const& g, std::int64_t* matrix, py::list& labels) {
        for (vertex_id v = 0; v < g.order; ++v) {
            labels.append(g.colors[v]);
            for_each_member(g.predecessors[v], [&](vertex_id u) { matrix[u * g.order + v] = 1; });
        }
    }

    static void add(colored_graph const& g, std::int64_t* matrix, py::list& labels) {
        labels += to_labels(g);
        for (auto const [u, v] : g.edges)
            ++matrix[u * g.order() + v];
    }

    void store(py::handle value, std::string& text) const {
        text.clear();
        if (numbers.is_none())
            return append_numbers(text, value);
        PyObject* const number = PyDict_SetDefault(numbers.ptr(), with_tuples(value).ptr(),
                                                   py::int_(py::len(numbers)).ptr());
        if (number == nullptr)
            explain_failure(value);
        text = std::to_string(PyLong_AsSize_t(number));
    }

    [[noreturn]] static void explain_failure(py::handle value) {
        py::error_already_set cause;
        if (!cause.matches(PyExc_TypeError))
            throw std::move(cause);
        py::raise_from(cause, PyExc_TypeError,
                       ("f should return an array, a list or a hashable value, and this " +
                        std::string(Py_TYPE(value.ptr())->tp_name) + " is not hashable")
                           .c_str());
        throw py::error_already_set();
    }
};

py::object first_two(std::span<space_member const> members) {
    return to_pairs(graph_pair{to_graph(members[0]), to_graph(members[1])});
}

py::object split_of(split_report const& splits) {
    return splits.split_example ? to_pairs(*splits.split_example) : py::none();
}

detail::census_options options_for(census_source const& source, std::string const& copies) {
    require_memory(250 * static_cast<double>(source.size), "a value for each of these classes",
                   "choose fewer, or test the function as a program, with igh-verify");
    using enum detail::renumbering;
    return {{.threads = 1},
            copies == "none" ? none
                             : (copies == "topological" ? topological : any_then_topological),
            true};
}

py::dict census(census_source const& source, detail::candidate const& c,
                std::string const& copies) {
    using namespace py::literals;
    auto const found = detail::take_census(source, c, options_for(source, copies));
    return py::dict(
        "classes"_a = found.total.classes, "values"_a = found.total.values, "pairs"_a = found.pairs,
        "smallest_pair"_a = found.groups.empty() ? py::none() : first_two(found.groups[0].graphs),
        "split"_a = split_of(found), "split_is_topological"_a = found.split_is_topological,
        "noise"_a = c.tolerance ? std::optional(found.noise) : std::nullopt, "gap"_a = found.gap,
        "has_least_gap"_a = found.has_least_gap,
        "warning"_a = c.tolerance ? detail::tolerance_warning(found, *c.tolerance) : "");
}

py::tuple versus(census_source const& source, std::array<detail::candidate const*, 2> both,
                 std::string const& copies) {
    auto const found =
        detail::compare_candidates(source, {*both[0], *both[1]}, options_for(source, copies));
    py::list sides;
    for (auto const& side : found.sides)
        sides.append(py::make_tuple(side.pairs, side.pairs_alone,
                                    side.witness ? first_two(*side.witness) : py::none(),
                                    split_of(side)));
    return py::make_tuple(found.verdict(), found.classes, sides);
}

} // namespace

void define_study(py::module_& m) {
    py::class_<census_source>(m, "Source")
        .def(py::init(&detail::source_of), py::keep_alive<1, 2>())
        .def_readonly("name", &census_source::name)
        .def_readonly("is_undirected", &census_source::is_undirected);
    py::class_<detail::graph_list>(m, "GraphList")
        .def(py::init<>())
        .def("add", &detail::graph_list::add)
        .def("given", &detail::graph_list::given)
        .def("source", &detail::graph_list::source, py::keep_alive<0, 1>());
    py::class_<detail::candidate>(m, "Candidate")
        .def(py::init(
            [](std::string const& name) { return detail::candidate{make_invariant(name)}; }))
        .def(py::init([](std::string const& name, py::function f, py::object numbers,
                         std::optional<double> tolerance, std::size_t batch) {
            python_function const own{std::move(f), std::move(numbers), batch};
            return detail::candidate{any_invariant::from({.name = name}, own, batch), tolerance};
        }));
    m.attr("baselines") = detail::baselines;
    m.def("take_census", census);
    m.def("compare_candidates", versus);
}

} // namespace igh::python
