#pragma once

#include <array>
#include <bit>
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
inline code_point first_code_point(std::string_view text) {
    auto const lead = static_cast<unsigned char>(text[0]);
    auto const length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 0)
        return {lead, 1};

    code_point const stray{char32_t{0xdc00} + lead, 1};
    if (length == 1 || length > 4 || length > text.size())
        return stray;
    code_point point{lead & (0x7fU >> length), length};
    for (std::size_t i = 1; i < length; ++i) {
        auto const next = static_cast<unsigned char>(text[i]);
        if ((next & 0xc0) != 0x80)
            return stray;
        point.value = point.value << 6 | (next & 0x3fU);
    }
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    return point.value >= least[length] && point.value <= 0x10ffff && point.is_valid() ? point
                                                                                       : stray;
}

/// For a character up to 0x10ffff.
inline void append_utf8(std::string& out, char32_t c) {
    unsigned const more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    out += static_cast<char>(more == 0 ? c : 0xff80U >> more | c >> 6 * more);
    for (unsigned i = more; i-- > 0;)
        out += static_cast<char>(0x80 | (c >> 6 * i & 0x3f));
}

} // namespace igh::detail
