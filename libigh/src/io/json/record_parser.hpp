#pragma once

#include "scanner.hpp"
#include "value.hpp"

namespace igh::io::detail {

/// Turns one JSON value in the window into a record: its graph, its name and its other fields.
class json_record_parser {
public:
    json_record_parser(input_file& in, json_scanner& scan) : in_(in), scan_(scan) {}

    /// The value at the start of the window ends at `end`. The graph is that value, or else the
    /// member of it that starts at `graph`.
    format parse(std::size_t end, std::size_t graph, record& r);

    /// With its escapes resolved.
    std::string key_of(json_scanner::member const& m);

private:
    json_value parse_json(std::size_t first, std::size_t end);
    format parse_graph(std::size_t first, std::size_t end, record& r);
    format parse_object(simdjson::dom::object object, record& r);
    format parse_cell_object(simdjson::dom::object object, cell_part const& matrix, record& r);
    void take_name(simdjson::dom::object object, record& r) const;
    void keep_fields(std::size_t object, format f, record& r, std::size_t graph);
    void check_surrogates(record& r) const;
    bool allows(format f) const;
    [[noreturn]] void no_graph(std::string const& found) const;

    input_file& in_;
    json_scanner& scan_;
    simdjson::dom::parser parser_;
    bool was_made_strict_ = false;
};

} // namespace igh::io::detail
