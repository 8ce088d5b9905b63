#pragma once

#include <functional>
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
    bool is_bare;                  ///< A list of graphs that have no fields of their own.
};

/// A member's JSON value, in which each array that is as long as a list of graphs has lost the
/// items that the list has. Throws input_error if an array could belong to two lists that lost
/// different items.
///
/// So has each object with the keys of an object of graphs. Where the equal length may well be
/// chance, it warns.
std::string without_omitted(std::string const& key, std::string_view value,
                            std::span<graph_list const> lists,
                            std::function<void(std::string const&)> const& warn);

} // namespace igh::io::detail
