#include <igh/text/python_text.hpp>
#include <igh/text/safe_text.hpp>

#include <algorithm>

namespace igh::io {

std::string on_one_line(std::string_view text) {
    if (std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; }))
        return std::string(text);
    for (std::string_view rest = text; !rest.empty();) {
        auto const point = igh::detail::first_code_point(rest);
        char32_t const c = point.value;
        if (!point.is_valid() || c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0x2028 || c == 0x2029)
            return igh::detail::python_text(text);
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
        auto const point = igh::detail::first_code_point(text);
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

} // namespace igh::io
