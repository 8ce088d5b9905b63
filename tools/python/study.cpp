#include "study.hpp"

#include "architecture/any_space.hpp"
#include "conversion.hpp"
#include "study/function_census.hpp"

#include <igh/study/adversary.hpp>

namespace igh::python {
namespace {

/// Calls `f(matrix, labels)` and numbers the values, which are equal when Python says so. All of it
/// runs on the caller's thread and holds the interpreter lock.
class numbered_values {
public:
    explicit numbered_values(py::function f) : f_(std::move(f)) {}

    template <class Graph>
    std::size_t operator()(Graph const& g) const {
        check_signals(); // A built-in f runs no bytecode, so nothing else would.
        auto const value = py::reinterpret_steal<py::object>(sleeping_if_ended(
            [&, pair = to_pair(g)] { return PyObject_CallObject(f_.ptr(), pair.ptr()); }));
        if (!value)
            throw py::error_already_set();
        PyObject* const number =
            PyDict_SetDefault(numbers_.ptr(), value.ptr(), py::int_(numbers_.size()).ptr());
        if (number == nullptr)
            explain_failure(value);
        return PyLong_AsSize_t(number);
    }

private:
    [[noreturn]] static void explain_failure(py::handle value) {
        py::error_already_set cause;
        if (!cause.matches(PyExc_TypeError))
            throw std::move(cause);
        py::raise_from(cause, PyExc_TypeError,
                       ("f should return a hashable value, such as a tuple or a str, and this " +
                        std::string(Py_TYPE(value.ptr())->tp_name) +
                        " is not hashable; use tuple() on a list, and tobytes() on an array")
                           .c_str());
        throw py::error_already_set();
    }

    py::function f_;
    py::dict numbers_;
};

template <class Graph>
py::object to_pairs(std::optional<std::array<Graph, 2>> const& graphs) {
    return graphs ? py::make_tuple(to_pair((*graphs)[0]), to_pair((*graphs)[1]))
                  : py::object(py::none());
}

} // namespace

void define_study(py::module_& m) {
    m.def("take_census", [](py::function f, detail::any_space const& s, bool topological) {
        auto const found =
            detail::take_function_census(*s.bounds(), topological, numbered_values(std::move(f)));
        return py::make_tuple(found.classes, found.values, to_pairs(found.smallest_pair),
                              to_pairs(found.split), found.split_is_topological);
    });
    m.def("find_counterexample", [](py::function f, unsigned max_vertices) {
        numbered_values const number_of(std::move(f));
        auto const as_text = [&](colored_graph const& g) { return std::to_string(number_of(g)); };
        return to_pairs(
            find_counterexample(any_invariant::from({.name = "f"}, as_text), {max_vertices}));
    });
}

} // namespace igh::python
