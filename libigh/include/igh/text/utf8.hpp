#pragma once

#include <boost/locale/utf.hpp>

#include <iterator>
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
inline code_point first_code_point(std::string_view text) {
    char const* end = text.data();
    char32_t const c = boost::locale::utf::utf_traits<char>::decode(end, text.data() + text.size());
    if (!boost::locale::utf::is_valid_codepoint(c))
        return {char32_t{0xdc00} + static_cast<unsigned char>(text[0]), 1};
    return {c, static_cast<std::size_t>(end - text.data())};
}

/// The offset of the first byte that is not UTF-8, or npos.
inline std::size_t find_invalid_utf8(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        code_point const c = first_code_point(text.substr(at));
        if (!c.is_valid())
            return at;
        at += c.length;
    }
    return std::string_view::npos;
}

/// For a character up to 0x10ffff.
inline void append_utf8(std::string& out, char32_t c) {
    boost::locale::utf::utf_traits<char>::encode(c, std::back_inserter(out));
}

} // namespace igh::detail
