#pragma once

// A text as Python's `repr` writes it, which is how a color enters a hash.

#include <igh/text/utf8.hpp>

#include <algorithm>
#include <array>

namespace igh::detail {

/// Python escapes Unicode's categories Cc, Cf, Cs, Co, Zl, Zp and Zs (but for the space), and what
/// its own Unicode version leaves unassigned. A hash may not change with that version, so this
/// table is fixed: those categories in Unicode 15, the noncharacters, and the empty planes.
inline bool is_escaped(char32_t c) {
    struct range {
        char32_t first;
        char32_t last;
    };
    static constexpr auto ranges = std::to_array<range>(
        {{0x0, 0x1f},        {0x7f, 0xa0},       {0xad, 0xad},       {0x600, 0x605},
         {0x61c, 0x61c},     {0x6dd, 0x6dd},     {0x70f, 0x70f},     {0x890, 0x891},
         {0x8e2, 0x8e2},     {0x1680, 0x1680},   {0x180e, 0x180e},   {0x2000, 0x200f},
         {0x2028, 0x202f},   {0x205f, 0x206f},   {0x3000, 0x3000},   {0xd800, 0xf8ff},
         {0xfdd0, 0xfdef},   {0xfeff, 0xfeff},   {0xfff0, 0xfffb},   {0x110bd, 0x110bd},
         {0x110cd, 0x110cd}, {0x13430, 0x1343f}, {0x1bca0, 0x1bca3}, {0x1d173, 0x1d17a},
         {0x40000, 0xe00ff}, {0xe01f0, 0x10ffff}});
    auto const* const next =
        std::partition_point(ranges.begin(), ranges.end(), [c](range r) { return r.last < c; });
    return c >= next->first || (c & 0xfffe) == 0xfffe;
}

inline void append_escape(std::string& out, char32_t c) {
    out += '\\';
    if (auto const named = std::u32string_view(U"\t\n\r").find(c); named != std::string::npos) {
        out += "tnr"[named];
        return;
    }
    int digits = 2;
    while (digits < 8 && c >> (4 * digits) != 0)
        digits *= 2;
    out += "xuU"[digits / 4];
    while (digits-- > 0)
        out += "0123456789abcdef"[(c >> (4 * digits)) & 15];
}

inline std::string python_text(std::string_view text) {
    auto const has = [&](char quote) { return text.find(quote) != std::string_view::npos; };
    char const quote = has('\'') && !has('"') ? '"' : '\'';
    std::string out(1, quote);
    while (!text.empty()) {
        auto const point = first_code_point(text);
        if (is_escaped(point.value)) {
            append_escape(out, point.value);
        } else {
            if (text[0] == quote || text[0] == '\\')
                out += '\\';
            out += text.substr(0, point.length);
        }
        text.remove_prefix(point.length);
    }
    return out += quote;
}

} // namespace igh::detail
