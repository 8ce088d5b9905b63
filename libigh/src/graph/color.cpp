#include <igh/graph/color.hpp>
#include <igh/graph/utf8.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <ostream>
#include <tuple>

namespace igh {
namespace {

/// Python escapes Unicode's categories Cc, Cf, Cs, Co, Zl, Zp and Zs (but for the space), and what
/// its own Unicode version leaves unassigned. A hash may not change with that version, so this
/// table is fixed: those categories in Unicode 15, the noncharacters, and the empty planes.
bool is_escaped(char32_t c) {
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

void append_escape(std::string& out, char32_t c) {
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

} // namespace

color::color(std::string text) : rest_(new rest{false, true, std::move(text)}) {}

color color::of_edge(color label) {
    if (!label.rest_)
        label.rest_ = std::make_unique<rest>();
    label.rest_->on_edge = true;
    return label;
}

void color::copy_rest(color const& other) {
    if (rest_ && other.rest_)
        *rest_ = *other.rest_;
    else
        rest_ = other.rest_ ? std::make_unique<rest>(*other.rest_) : nullptr;
}

std::strong_ordering color::compare_rest(color const& other) const {
    static rest const none;
    rest const& a = rest_ ? *rest_ : none;
    rest const& b = other.rest_ ? *other.rest_ : none;
    return std::tie(a.on_edge, a.has_text, number_, a.text) <=>
           std::tie(b.on_edge, b.has_text, other.number_, b.text);
}

color color_of_number(double number) {
    if (number >= -0x1p63 && number < 0x1p63 && std::trunc(number) == number)
        return static_cast<std::int64_t>(number);
    if (std::isnan(number))
        return "nan";
    std::array<char, 320> text{};
    auto const end = std::trunc(number) == number
                         ? std::to_chars(text.begin(), text.end(), number, std::chars_format::fixed)
                         : std::to_chars(text.begin(), text.end(), number);
    return std::string(text.data(), end.ptr);
}

std::string repr(color const& c) {
    if (c.is_integer())
        return std::to_string(c.integer());
    if (c.is_edge())
        return "('edge', " + repr(c.edge_label()) + ')';

    std::string_view text = c.text();
    auto const has = [&](char quote) { return text.find(quote) != std::string_view::npos; };
    char const quote = has('\'') && !has('"') ? '"' : '\'';
    std::string out(1, quote);
    while (!text.empty()) {
        auto const point = detail::first_code_point(text);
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

std::ostream& operator<<(std::ostream& out, color const& c) {
    return out << repr(c);
}

} // namespace igh
