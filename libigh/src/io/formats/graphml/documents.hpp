#pragma once

// A file may have several XML documents in a row, as `cat` makes them. Expat reads one.

#include "io/reader/input_file.hpp"
#include "xml.hpp"

namespace igh::io::detail::xml {

/// Drops all up to the root or the document type of the next document, and checks the encoding that
/// the document declares. Returns false at the end of the file.
bool next_document(input_file& in);

/// Parses and drops the document at the start of the window, and calls `between_pieces` now and
/// then. If the XML is malformed, it drops all up to the next document and throws line_error.
void parse_document(text_window& text, parser& p, std::function<void()> const& between_pieces);

} // namespace igh::io::detail::xml
