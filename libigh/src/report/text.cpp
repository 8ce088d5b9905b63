#include "text.hpp"

#include <igh/graph/utf8.hpp>

#include <algorithm>
#include <array>
#include <charconv>

namespace igh::report {

std::string on_one_line(std::string_view text) {
    if (std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; }))
        return std::string(text);
    for (std::string_view rest = text; !rest.empty();) {
        auto const point = detail::first_code_point(rest);
        char32_t const c = point.value;
        if (!point.is_valid() || c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0x2028 || c == 0x2029)
            return repr(text);
        rest.remove_prefix(point.length);
    }
    return std::string(text);
}

void append_json_string(std::string& out, std::string_view text) {
    out += '"';
    while (!text.empty()) {
        auto const plain = static_cast<std::size_t>(
            std::ranges::find_if(
                text, [](char c) { return c < ' ' || c > '~' || c == '"' || c == '\\'; }) -
            text.begin());
        out += text.substr(0, plain);
        if (text.remove_prefix(plain); text.empty())
            break;
        auto const point = detail::first_code_point(text);
        char32_t const c = point.is_valid() ? point.value : 0xfffd;
        if (c == '"' || c == '\\') {
            out += {'\\', text[0]};
        } else if (c < ' ' || c == 0x85 || c == 0x2028 || c == 0x2029 || c == 0xfffd) {
            out += "\\u"; // Some programs take the three between for the end of a line.
            for (int shift = 12; shift >= 0; shift -= 4)
                out += "0123456789abcdef"[c >> shift & 15];
        } else {
            out += text.substr(0, point.length);
        }
        text.remove_prefix(point.length);
    }
    out += '"';
}

void append_json_color(std::string& out, color const& c) {
    if (c.is_integer()) {
        std::array<char, 20> digits{};
        out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), c.integer()).ptr);
    } else if (c.is_text()) {
        append_json_string(out, c.text());
    } else {
        append_json_color(out += R"({"edge":)", c.edge_label());
        out += '}';
    }
}

std::string text_of(color const& c) {
    if (c.is_edge())
        return text_of(c.edge_label());
    if (c == input_color || c == output_color)
        return c == input_color ? "input" : "output";
    return c.is_text() ? c.text() : repr(c);
}

} // namespace igh::report
