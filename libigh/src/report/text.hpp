#pragma once

// Users' text, made safe to show. The public functions of these names in io/record.hpp call these.

#include <igh/graph/color.hpp>

namespace igh::report {

std::string on_one_line(std::string_view text);
void append_json_string(std::string& out, std::string_view text);

/// A number, a string, or for an edge's color {"edge": LABEL}.
void append_json_color(std::string& out, color const& c);

/// For people: a text without quotes, an edge's label alone, and the ends of a cell by name.
std::string text_of(color const& c);

} // namespace igh::report
