#pragma once

#include "io/reader/input_file.hpp"

#include <simdjson.h>

namespace igh::io::detail {

using json_value = simdjson::dom::element;

/// Throws input_error if the object has the member twice, since programs disagree on which counts.
std::optional<json_value> member(simdjson::dom::object object, std::string_view key);

/// The error that `member` throws.
input_error repeated_member(std::string_view key);

/// For messages.
std::string shown(json_value value);

/// Throws input_error, which calls the value `what`, if it is no array.
simdjson::dom::array as_array(json_value value, std::string_view what);

/// The items of an array, or the values of an object's members.
std::vector<json_value> values_of(json_value container);
std::vector<json_value> values_of(simdjson::dom::array array);

/// The character with which such a value starts: [, {, ", n for null, and 0 for any other.
char opening_of(json_value value);

/// The number of elements; the array's own count stops at 2^24 - 1.
std::size_t length(simdjson::dom::array array);

/// A string is a text, a number is as `color` takes a double, and false and true are 0 and 1.
std::optional<color> scalar_color(json_value value);

/// The same, but null is the empty text, and a list or an object is its JSON text. If that
/// `is_normalized`, it has the members of each object sorted, and 1 for 1.0.
color any_color(json_value value, bool is_normalized = false);

void parse_jsonl(json_value colors, json_value edges, bool undirected, record& r);

/// The "detail" and "vertex_names" of a model that igh has written. Returns false for any other
/// record. Throws input_error if the options ask for another level.
bool parse_converted_model(simdjson::dom::object from, input_file& in, record& r);

/// A member of a cell, with its name for messages.
struct cell_part {
    json_value value;
    std::string_view name;
};

/// Appends the edges of a square matrix of 0 and 1, and returns its order.
std::size_t parse_matrix(cell_part const& matrix, std::vector<edge>& edges);

void parse_cell(cell_part matrix, cell_part ops, read_options const& options, colored_graph& g);

} // namespace igh::io::detail
