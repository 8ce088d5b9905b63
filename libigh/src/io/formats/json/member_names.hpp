#pragma once

// The members by which a JSON object shows what it is.

#include "io/reader/bytes/decoding.hpp"

#include <igh/io/read.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

namespace igh::io::detail {

using name_list = std::span<std::string_view const>;

inline bool is_among(std::string_view key, name_list keys) {
    return std::ranges::find(keys, key) != keys.end();
}

template <class... Names>
constexpr auto names(Names... all) {
    return std::array{std::string_view(all)...};
}

/// With a list under one of these, an object is a graph.
inline constexpr auto graph_keys =
    names("colors", "edges", "matrix", "module_adjacency", "nodes", "links");

inline constexpr auto matrix_keys = names("matrix", "module_adjacency");
inline constexpr auto ops_keys = names("ops", "module_operations", "labels");

/// These and the rarer names, which make a graph only of a record that has no other.
inline constexpr auto all_matrix_keys =
    names("matrix", "module_adjacency", "adj", "adjacency", "adj_matrix", "adjacency_matrix");
inline constexpr auto all_ops_keys =
    names("ops", "module_operations", "labels", "operations", "op_list", "node_ops");

/// Under which a vertex lists its neighbors.
inline constexpr auto input_keys =
    names("inputs", "input", "inbounds", "inbound_nodes", "parents", "predecessors", "preds",
          "pred", "dependencies", "deps", "depends_on", "dependsOn", "needs", "requires",
          "upstream", "upstream_task_ids", "bottom", "prev", "parentIds", "parent_ids",
          "depends_on.nodes", "parent_map");
inline constexpr auto successor_keys =
    names("successors", "succ", "succs", "children", "outbounds", "outputs", "output", "dependents",
          "downstream", "downstream_task_ids", "consumers", "top", "next", "child_map");

/// Whether the order of the inputs under a key or a dotted path counts, as that of an operator's
/// operands does. That of the jobs which a job needs does not.
inline bool has_an_order(std::string_view path) {
    std::string const lower = lower_case(path);
    return std::ranges::none_of(
        names("after", "dep", "need", "parent", "pre", "requir", "upstream", "wait"),
        [&](std::string_view word) { return lower.find(word) != std::string::npos; });
}

/// Whether a member shows its object to be a vertex. `opening` is its value's first character.
inline bool lists_neighbors(std::string_view key, char opening, read_options const& options) {
    for (auto const* const asked : {&options.inputs_by, &options.successors_by})
        for (std::string_view const path : *asked)
            if (opening != 'n' && (path == key || path.substr(0, path.find('.')) == key))
                return true;
    return (opening == '[' || (opening != 'n' && key.starts_with("input")) ||
            (opening == '{' && key == "depends_on")) &&
           (is_among(key, input_keys) || is_among(key, successor_keys));
}

/// Whether a text is a NAS-Bench-201 string, or a broken one.
inline bool is_meant_as_nb201(std::string_view text) {
    return (text.starts_with('|') && text.find('~') != std::string_view::npos) ||
           (text.find("~0|") < text.find_first_of(" :=/\\") && text.find('|') > text.find('~'));
}

} // namespace igh::io::detail
