#pragma once

// The check after each guess at the shape of JSON.
//
// A reader takes a graph's edges from the members that it knows, and the next tool keeps some in a
// member that it does not: {"id": "b", "inputs": [], "after": ["a"]}. Whatever that member is
// called, it has to name vertices. So each member that was not read is searched for their names. If
// it has them the graph is refused, until `inputs_by`, `successors_by` or `ignore` says what it is.

#include "io/formats/json/member_names.hpp"
#include "io/formats/json/syntax/value.hpp"

namespace igh::io::detail {

/// A member that stands beside a graph, or beside its list of vertices.
struct side_member {
    std::string_view key;
    json_value value;
    bool is_passed_over = false; ///< On purpose, as when `column` leads elsewhere.
};

/// Whether it is a list, an object, or a text with an arrow.
bool may_hold_edges(json_value value);

using vertex_lookup = std::function<std::optional<vertex_id>(std::string const& name)>;

/// For a graph whose vertices have numbers only.
void check_unread(colored_graph& g, std::span<side_member const> beside, input_file& in);

/// For a graph that has all its vertices and edges, and no colors yet. `objects` are those of its
/// first vertices, and `taken` their members that were read.
void check_unread(attributed_graph& g, vertex_lookup const& vertex_named,
                  std::span<json_value const> objects, name_list taken,
                  std::span<side_member const> beside, input_file& in);

/// The paths that `inputs_by` and `successors_by` give, after those that are in `taken`.
std::vector<std::string_view> with_those_asked_for(name_list taken, read_options const& options);

} // namespace igh::io::detail
