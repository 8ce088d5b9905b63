#pragma once

// The members by which a JSON object shows that it is a graph.

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

namespace igh::io::detail {

using name_list = std::span<std::string_view const>;

inline bool is_among(std::string_view key, name_list keys) {
    return std::ranges::find(keys, key) != keys.end();
}

inline constexpr auto matrix_keys = std::to_array<std::string_view>({"matrix", "module_adjacency"});
inline constexpr auto ops_keys =
    std::to_array<std::string_view>({"ops", "module_operations", "labels"});

/// With a list under one of these, an object is a graph.
inline constexpr auto graph_keys = std::to_array<std::string_view>(
    {"colors", "edges", "matrix", "module_adjacency", "nodes", "links"});

} // namespace igh::io::detail
