#pragma once

#include "io/formats/json/graphs/graph_parser.hpp"
#include "io/formats/json/syntax/parser.hpp"
#include "io/formats/json/syntax/scanner.hpp"
#include "io/reader/fields.hpp"

namespace igh::io::detail {

/// A record at the start of the window.
struct json_record {
    /// One of the objects around the graph, with the member that leads to it.
    struct level {
        std::size_t object;
        json_scanner::member member;
        bool has_other_members;
    };

    std::size_t end = 0;
    std::string key{};           ///< Under which the record stands; empty in a list.
    std::vector<level> levels{}; ///< From the outside in. Empty if the record is the graph itself,
    std::size_t row_item = 0;    ///< or a row with the graph at this offset,
    bool key_is_the_graph = false; ///< or only the value beside it.
    bool is_rare = false;          ///< It was found by a wide query.

    std::size_t graph() const { return levels.empty() ? row_item : levels.back().member.value; }

    /// The number of levels that only wrap the rest, and have no other member.
    std::size_t bare_levels() const {
        return static_cast<std::size_t>(std::ranges::find(levels, true, &level::has_other_members) -
                                        levels.begin());
    }
};

/// Turns a JSON record into its graph, its name and its other fields.
class json_record_parser {
public:
    json_record_parser(input_file& in, json_scanner& scan);

    /// The path of --column; of its first part, if it names a matrix and its operations.
    std::string_view path() const { return context_.matrix_path; }

    format parse(json_record const& found, record& r);

    /// With its escapes resolved.
    std::string key_of(json_scanner::member const& m);

private:
    json_value parse_json(json_parser& parser, std::size_t first, std::size_t end);
    void list_what_is_beside(json_record const& found, json_value whole, json_context& context);
    std::string own_name(std::size_t object);
    void warn_of_broken_siblings(json_record const& found);
    void name_by_keys(json_record const& found, record& r);
    void take_name(std::string const& name, record& r) const;
    json_context context_of(json_record const& found, std::string& key);
    void keep_fields(json_record const& found, parsed_graph const& parsed, record& r);

    template <class IsUsed>
    void keep_members(std::size_t object, field_list& fields, IsUsed is_used);

    input_file& in_;
    json_scanner& scan_;
    json_parser parser_;
    json_parser whole_parser_; // Of a record that has more than its graph.
    json_parser key_parser_;
    json_context context_;
    std::string minified_;
};

} // namespace igh::io::detail
