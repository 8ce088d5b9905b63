#pragma once

// Rows of CSV and TSV. It is RFC 4180, and lenient where Python's csv module is: a quote inside a
// bare field is a character, and so is what follows a closing quote. Spaces may come before an
// opening quote. The libraries in Debian give a row's fields but not its bytes.

#include "io/reader/bytes/text_window.hpp"

namespace igh::io::detail {

/// A row, by its offsets in the window.
struct csv_row {
    struct field {
        std::size_t first;
        std::size_t end;
    };

    std::vector<field> fields;
    std::size_t first = 0;
    std::size_t end = 0;         ///< Past the line break.
    bool has_open_quote = false; ///< The row runs to the end of the text, or to the limit.
};

/// Reads the row that starts at `first`. It ends at `limit` at the latest. Returns false if the
/// text ends at `first`.
bool read_csv_row(text_window& text, std::size_t first, char delimiter, csv_row& row,
                  std::size_t limit = std::string_view::npos);

/// A field's text without its quotes and without white space at its ends. `scratch` may hold it.
std::string_view csv_value(std::string_view text, csv_row::field f, std::string& scratch);

/// For a field that igh adds. It is quoted if need be, and never starts a spreadsheet's formula.
void append_csv_field(std::string& out, std::string_view value, char delimiter);

} // namespace igh::io::detail
