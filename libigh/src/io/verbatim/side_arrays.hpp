#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace igh::io::detail {

/// A JSON list of graphs, and which of its items were kept.
struct graph_list {
    std::string key;
    std::vector<bool> kept;
};

/// A member's JSON value, in which each array that is as long as a list of graphs has lost the
/// items that the list has. Throws input_error if an array could belong to two lists that lost
/// different items.
std::string without_omitted(std::string const& key, std::string_view value,
                            std::span<graph_list const> lists);

} // namespace igh::io::detail
