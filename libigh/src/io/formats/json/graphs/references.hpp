#pragma once

// How a vertex names its neighbors in the format adjacency.

#include "io/formats/json/member_names.hpp"
#include "io/formats/json/syntax/value.hpp"

namespace igh::io::detail {

inline constexpr auto id_keys =
    names("id", "name", "key", "task_id", "node_id", "uid", "node", "ref", "label");

/// An entry in a list of neighbors.
struct reference {
    std::string name;
    std::string port{}; // Which of the neighbor's outputs, unless it is the first.
    std::string slot{}; // The name of the input that it feeds, where that counts and not its place.
};

/// Appends the references in a name, in [name, output, ...], in an object with a name, or in a list
/// or a dictionary of those.
void add_references(json_value value, bool is_outermost, std::vector<reference>& found);

/// Whether the value is [NAME, OUTPUT], as ComfyUI gives an input that is no setting.
bool is_a_link(json_value value);

} // namespace igh::io::detail
