#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace igh::io::detail {

/// A JSON list of graphs, or an object of them, and which of its items were kept.
struct graph_list {
    std::string key;
    std::vector<bool> kept;
    std::vector<std::string> keys; ///< Of an object's graphs.
};

/// What the user says of the lists beside the graphs, by their keys or dotted paths.
struct named_lists {
    std::vector<std::string> of_the_graphs;
    std::vector<std::string> others;
};

/// A member's JSON value, in which each array that belongs to a list of graphs has lost the items
/// that the list has, and so has each object with the keys of an object of graphs.
///
/// Throws input_error if an array is as long as such a list and that may be chance, or if it could
/// belong to two lists that lost different items.
std::string without_omitted(std::string const& key, std::string_view value,
                            std::span<graph_list const> lists, named_lists const& names);

} // namespace igh::io::detail
