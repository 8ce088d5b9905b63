#pragma once

// Users' text, made safe to show.

#include <string>
#include <string_view>

namespace igh::io {

/// The text as it is, or as `repr` writes it if it has a control character or is not UTF-8.
std::string on_one_line(std::string_view text);

/// Appends a JSON string. A byte that is not UTF-8 becomes U+FFFD.
void append_json_string(std::string& out, std::string_view text);

} // namespace igh::io
