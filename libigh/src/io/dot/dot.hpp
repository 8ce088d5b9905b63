#pragma once

// Graphviz's language.

#include "io/formats.hpp"

namespace igh::io::detail {

fit recognize_dot(opening const& start);
void read_dot(input_file& in);
void append_dot(std::string& out, record const& r, placement const& at);

/// A DOT string that Graphviz shows as this text.
std::string dot_label(std::string_view text);

} // namespace igh::io::detail
