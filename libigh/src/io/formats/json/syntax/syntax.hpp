#pragma once

// Where JSON is broken. simdjson gives no place, and the scanner only counts brackets, so after
// either has failed the two read the text once more, together and a value at a time.

#include "io/reader/input_file.hpp"

namespace igh::io::detail {

inline constexpr char const* trailing_comma = "nothing follows this comma; remove it";
inline constexpr char const* missing_comma = "the JSON is cut short, or a comma is missing";

/// For a member whose name starts with this character, and not with a double quote.
char const* cause_of_a_bad_name(char first);

/// The first fault of the value at the start of the text, if that lies before the text's end. What
/// Python's json module writes, such as NaN, is no fault.
std::optional<syntax_error> find_syntax_error(std::string_view text);

/// Points the present record at the fault's line, and throws input_error with its column.
[[noreturn]] void refuse_at(syntax_error const& fault, input_file& in);

} // namespace igh::io::detail
