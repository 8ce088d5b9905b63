#pragma once

#include "io/formats/json/member_names.hpp"
#include "io/formats/json/syntax/value.hpp"
#include "unread.hpp"

namespace igh::io::detail {

using simdjson::dom::object;

/// What the record around a graph says of it.
struct json_context {
    std::string_view key{};         ///< Under which the graph stands.
    std::optional<bool> directed{}; ///< Cytoscape has this beside its elements.
    std::string_view matrix_path{}; ///< From --column.
    std::string_view ops_path{};
    std::vector<side_member> beside{};
    bool is_one_of_several = false; ///< The record is a member of an object with other graphs.

    /// Adds the members of an object that may hold edges, but for those that are read.
    void add_beside(simdjson::dom::object around, name_list read);
};

struct parsed_graph {
    format read_as;
    /// The members of an object that describe the graph. Empty if all do.
    std::vector<std::string_view> members{};
};

/// Reads a value in any of the JSON formats that the options allow.
parsed_graph parse_json_graph(json_value value, json_context context, input_file& in, record& r);

} // namespace igh::io::detail
