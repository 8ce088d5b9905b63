#pragma once

// How the command and the Python package spell the options that the library's messages name.

#include "internal.hpp"

#include <igh/graph/color.hpp>

#include <algorithm>
#include <array>

namespace igh::cli {

struct renamed_option {
    std::string_view member;
    std::string_view flag;
    std::string_view keyword;
};

/// Any other option has its member's name as its keyword, and that with dashes as its flag.
inline constexpr auto renamed_options = std::to_array<renamed_option>({
    {"broken", "keep-going", "keep_going=True"},
    {"color_by", "color-by", "color"},
    {"copy_to", "to same", "to='same'"},
    {"described_space", "space", "space"},
    {"edge_color_by", "edge-color-by", "edge_color"},
    {"from", "from", "format"},
    {"keep_dead", "keep-dead", "keep_dead=True"},
    {"keep_spelling", "keep-spelling", "keep_spelling=True"},
    {"lift_size_limit", "no-size-limit", "igh.hash(..., size_limit=False)"},
    {"prune", "prune", "prune=True"},
    {"strict", "strict", "strict=True"},
});

inline renamed_option names_of_option(std::string_view member) {
    auto const* const found = std::ranges::find(renamed_options, member, &renamed_option::member);
    return found != renamed_options.end() ? *found : renamed_option{member, member, member};
}

/// `--color-by a,b`, with the value in quotes where a shell needs them.
inline std::string as_flag(std::string_view name, std::string_view value) {
    std::string flag = "--" + std::string(names_of_option(name).flag);
    std::ranges::replace(flag, '_', '-');
    if (std::ranges::all_of(value, [](unsigned char c) {
            return std::isalnum(c) != 0 ||
                   std::string_view("_.,:@/+-").find(static_cast<char>(c)) != std::string::npos;
        }))
        return flag.append(value.empty() ? "" : " ").append(value);
    flag += " '";
    for (char const c : value)
        flag += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return flag += '\'';
}

/// `color='a,b'`.
inline std::string as_keyword(std::string_view name, std::string_view value) {
    std::string const keyword(names_of_option(name).keyword);
    if (value.empty())
        return keyword.find('=') == std::string::npos ? keyword + '=' : keyword;
    return keyword + '=' + repr(value);
}

} // namespace igh::cli
