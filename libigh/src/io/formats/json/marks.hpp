#pragma once

// The one table of the members by which a JSON object shows which kind of graph it is. The survey
// finds the graphs of a file by it, and the parser then chooses its reading by it.

#include "member_names.hpp"
#include "space/spellings/spellings.hpp"

namespace igh::io::detail {

/// In the order in which the parser tries them, where an object has the marks of several.
enum class json_graph {
    keras,
    jsonl,
    cell,
    node_link,
    elements,
    edge_index,
    nni201,
    genotype,
    darts_export,
    nni_export,
    parent_map,
};

/// A rarer mark counts only in a record that has no commoner one. See json_query.
enum class rarity { common, rare, last };

struct json_mark {
    std::string_view key;
    char opening; ///< Of the value.
    char first;   ///< The first character in that list, or 0 for any.
    json_graph shows;
    rarity is;
};

inline constexpr auto json_marks = std::to_array<json_mark>({
    {"layers", '[', '{', json_graph::keras, rarity::common},
    {"config", '[', '{', json_graph::keras, rarity::common},
    {"colors", '[', 0, json_graph::jsonl, rarity::common},
    {"matrix", '[', 0, json_graph::cell, rarity::common},
    {"module_adjacency", '[', 0, json_graph::cell, rarity::common},
    {"nodes", '[', '{', json_graph::node_link, rarity::common},
    {"links", '[', 0, json_graph::node_link, rarity::common},
    {"edges", '[', 0, json_graph::node_link, rarity::common},
    {"adjacency", '[', ']', json_graph::node_link, rarity::common},
    {"elements", '[', '{', json_graph::elements, rarity::rare}, // Cytoscape's, in one list.
    {"edge_index", '[', 0, json_graph::edge_index, rarity::rare},
    {"0_1", '"', 0, json_graph::nni201, rarity::rare},
    {"normal_concat", '[', 0, json_graph::genotype, rarity::rare},
    {"parent_map", '{', 0, json_graph::parent_map, rarity::rare}, // dbt's manifest.
});

/// Null if the member is no mark. The keys of the exports follow patterns.
inline json_mark const* mark_of(std::string_view key, char opening, char first) {
    static constexpr json_mark of_darts{"", 0, 0, json_graph::darts_export, rarity::last};
    static constexpr json_mark of_nni{"", 0, 0, json_graph::nni_export, rarity::last};
    for (json_mark const& mark : json_marks)
        if (mark.opening == opening && mark.key == key && (mark.first == 0 || mark.first == first))
            return &mark;
    if (opening == '{' || key.empty() || key.back() < '0' || key.back() > '9')
        return nullptr;
    return igh::detail::is_darts_export_key(key)          ? &of_darts
           : igh::detail::without_nni_scope(key) == "0_1" ? &of_nni
                                                          : nullptr;
}

} // namespace igh::io::detail
