#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace igh::detail {

struct code_point {
    char32_t value;
    std::size_t length; ///< In bytes.

    bool is_valid() const { return value < 0xd800 || value > 0xdfff; }
};

/// The first character of a text that is not empty. A byte that starts no valid UTF-8 sequence is
/// returned as the surrogate 0xdc00 + byte, as Python's "surrogateescape" has it.
code_point first_code_point(std::string_view text);

/// For a character up to 0x10ffff.
void append_utf8(std::string& out, char32_t c);

} // namespace igh::detail
