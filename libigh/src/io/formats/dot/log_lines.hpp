#pragma once

// Programs that print DOT often print a log above it, and both end up in the file.

#include "io/reader/bytes/text_window.hpp"

namespace igh::io::detail::dot {

/// Whether the text starts with `strict`, `digraph` or `graph`, as a word of its own.
bool starts_with_a_keyword(std::string_view text);

/// Whether the text starts with a graph's heading, up to its opening brace.
bool starts_a_graph(std::string_view text);

/// The length of the text from `first` to the next line that starts a graph, within 1 MiB. It is 0
/// if a graph starts at once, if none follows, or if the text could be a graph that is broken.
/// After another graph, it could be the rest of that one too.
std::size_t length_of_log(text_window& text, std::size_t first, bool follows_a_graph);

/// Whether all that is left is a short log: text with no keyword at its start, and no brace or
/// arrow.
bool ends_with_a_log(text_window& text);

} // namespace igh::io::detail::dot
