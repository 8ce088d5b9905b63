#pragma once

#include "scanner.hpp"

#include <unordered_map>

namespace igh::io::detail {

enum class json_shape {
    other,
    graph,
    list,    ///< An array of graphs or of collections.
    keyed,   ///< An object with graphs under their names.
    wrapper, ///< An object with one graph or collection among other members.
};

struct json_finding {
    json_shape shape = json_shape::other;
    /// Of a wrapper's graph, from the wrapper's start. It is 0 if the wrapper holds a collection.
    std::size_t graph_offset = 0;
    /// In this object, a list of lists that is no pair of a matrix and its operations is just data.
    /// Where all the graphs are such pairs, it is a broken one.
    bool has_side_tables = false;
    std::size_t length = 0; ///< 0 if the value was not followed to its end.

    bool is_collection() const { return shape != json_shape::other && shape != json_shape::graph; }
};

/// Looks ahead to tell what a JSON value is: a graph, a collection of graphs, or neither.
///
/// An object shows that it is a graph by a member that may come last. The survey waits for that
/// only so long: once it is 1 MiB into a value and has met a collection, the value is a collection
/// too. What it learns of inner collections it remembers, so each byte is looked at a few times at
/// most.
class json_survey {
public:
    json_survey(text_window& text, json_scanner& scan) : text_(text), scan_(scan) {}

    /// Of the value at the start of the window, which is nested `depth` deep.
    json_finding look(std::size_t depth);

    /// Whether the value here is a list of lists, and not a square matrix with a second item.
    bool is_odd_table(std::size_t offset);

private:
    json_finding look_at(std::size_t offset, std::size_t depth, bool to_its_end);
    json_finding look_at_array(std::size_t offset, std::size_t depth, bool to_its_end);
    json_finding look_at_object(std::size_t offset, std::size_t depth, bool to_its_end);
    bool starts_a_pair(std::size_t offset);
    std::size_t count_items(std::size_t offset);

    text_window& text_;
    json_scanner& scan_;
    std::unordered_map<std::uint64_t, json_finding> known_; // By their places in the file.
};

} // namespace igh::io::detail
