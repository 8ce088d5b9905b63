#pragma once

// Python's matrices and labels as graphs. Bad input raises ValueError or TypeError with the cause.

#include "interpreter_lock.hpp"

#include <igh/graph/small_graph.hpp>

#include <pybind11/pybind11.h>

#include <chrono>
#include <optional>

namespace igh::python {

namespace py = pybind11;

/// What becomes of NaN and of an integer beyond 64 bits. In a file they are texts.
enum class odd_numbers { refused, as_text };

/// A str is a text, and a number of any type is as `color` takes a double. The pair ("edge", label)
/// is the color of an edge.
color to_color(py::handle label, odd_numbers odd = odd_numbers::refused);

/// Numbers in a buffer, such as a numpy array of any strides. Reading them
/// needs no interpreter lock.
class number_array {
public:
    /// Nothing if the object is no buffer of plain numbers with so many dimensions.
    static std::optional<number_array> of(py::handle object, int dimensions);

    std::size_t extent(std::size_t dimension) const {
        return static_cast<std::size_t>(info_.shape[dimension]);
    }

    /// The last two dimensions are a matrix. `index` picks one along the first, if there are three.
    std::size_t read_matrix(std::size_t index, std::vector<edge>& edges) const;

    /// The last dimension is the labels.
    void read_labels(std::size_t index, std::vector<color>& colors) const;

private:
    explicit number_array(py::buffer_info info) : info_(std::move(info)) {}

    template <class Visit>
    void with_type(Visit visit) const;

    py::buffer_info info_;
};

/// Returns the order. Entries are 0 and 1 of any type.
std::size_t read_matrix(py::handle matrix, std::vector<edge>& edges);
void read_labels(py::handle labels, std::vector<color>& colors);
void check_order(std::size_t order, colored_graph const& g);

colored_graph from_matrix(py::handle matrix, py::handle labels);

/// The items of a list, a tuple, an array or any other iterable but a str.
py::tuple items_of(py::handle sequence, char const* what);

/// Nested lists lie scattered in memory. This asks for those that come a little after `items[i]`.
void prefetch_ahead(py::tuple const& items, std::size_t i);

py::list to_labels(colored_graph const& g);

/// An entry is the number of edges.
py::list to_matrix(colored_graph const& g);

/// (matrix, labels), all of new lists.
py::tuple to_pair(colored_graph const& g);
py::tuple to_pair(small_graph const& g);

inline py::object to_pairs(std::array<colored_graph, 2> const& graphs) {
    return py::make_tuple(to_pair(graphs[0]), to_pair(graphs[1]));
}

inline std::optional<std::chrono::duration<double>> duration_of(std::optional<double> time_limit) {
    if (time_limit && !(*time_limit > 0))
        throw input_error("time_limit should be a positive number of seconds");
    return time_limit ? std::optional(std::chrono::duration<double>(*time_limit)) : std::nullopt;
}

/// Raises KeyboardInterrupt after Ctrl-C.
inline void check_signals() {
    if (PyErr_CheckSignals() != 0)
        throw py::error_already_set();
}

} // namespace igh::python
