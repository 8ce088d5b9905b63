#pragma once

// Pictures, by Graphviz's program `dot`.

#include <chrono>
#include <string>
#include <string_view>

namespace igh::show {

/// In quotes. In a label, Graphviz gives `&` and line breaks a meaning, so those are escaped too.
std::string dot_string(std::string_view text, bool is_label);

/// A label that shows this text in a picture. Line breaks stay. Other control characters, and those
/// that XML cannot have, are spelled out.
std::string dot_label(std::string_view text);

/// Throws input_error unless it is svg, png or pdf.
void check_picture_format(std::string_view picture_format);

/// The bytes of a picture of a digraph with these statements. Throws as io::draw does.
std::string lay_out(std::string const& statements, std::string_view picture_format,
                    std::chrono::duration<double> time_limit);

} // namespace igh::show
