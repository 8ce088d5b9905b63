#pragma once

#include "member_names.hpp"
#include "unread.hpp"
#include "value.hpp"

namespace igh::io::detail {

/// simdjson's parser, made to take what Python writes.
class json_parser {
public:
    /// The value lasts until the next call. The text must be followed by text_window::padding
    /// bytes.
    json_value parse_padded(std::string_view text);
    json_value parse(std::string const& text);

    /// For a field of a table, which may also be as Python prints it.
    json_value parse_printed(std::string_view text);

    /// For a record that was made from the values parsed since the last call. A name may have a
    /// lone surrogate, as a file's name can. A color may not, since it has no UTF-8.
    void settle_surrogates(record& r);

private:
    json_value checked(simdjson::simdjson_result<json_value> first_try, std::string_view text);

    simdjson::dom::parser parser_;
    bool has_marks_ = false;
};

void erase_surrogate_marks(std::string& text);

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
