#include "value.hpp"

#include <algorithm>
#include <charconv>

namespace igh::detail {

std::optional<color> color_of_numeral(std::string_view text) {
    std::string_view const digits = text.substr(text.starts_with('-') ? 1 : 0);
    auto const digit_at = [&](std::size_t i) {
        return i < digits.size() && digits[i] >= '0' && digits[i] <= '9';
    };
    if (!digit_at(0) || (digits[0] == '0' && digit_at(1)))
        return std::nullopt;
    if (auto const point = digits.find('.'); point != std::string::npos && !digit_at(point + 1))
        return std::nullopt;
    char const* const end = text.data() + text.size();
    std::int64_t integer = 0;
    if (auto const [stop, failure] = std::from_chars(text.data(), end, integer); stop == end)
        return failure == std::errc() ? color(integer) : color(text);
    double number = 0;
    if (auto const [stop, failure] = std::from_chars(text.data(), end, number);
        stop == end && failure == std::errc())
        return color(number);
    return std::nullopt;
}

bool is_too_large_for_a_double(std::string_view numeral) {
    std::string_view const digits = numeral.substr(0, numeral.find_first_of("eE"));
    std::string_view power = numeral.substr(std::min(digits.size() + 1, numeral.size()));
    power.remove_prefix(power.starts_with('+') ? 1 : 0);
    double exponent = 0;
    if (std::from_chars(power.data(), power.data() + power.size(), exponent).ec ==
        std::errc::result_out_of_range)
        return !power.starts_with('-');
    // The number is beyond 1e308 or below 1e-323, so the place of its first digit tells.
    return exponent + static_cast<double>(std::min(digits.find('.'), digits.size())) >
           static_cast<double>(digits.find_first_of("123456789"));
}

std::string plain_text(color const& c) {
    return c.is_text() ? c.text() : repr(c);
}

attribute_value untyped(std::string_view text) {
    auto number = color_of_numeral(text);
    if (!number)
        return {text};
    bool const is_usual = plain_text(*number) == text;
    return {std::move(*number), std::string(is_usual ? "" : text)};
}

spelled_color spell(color const& c, bool as_text) {
    color label = c.is_edge() ? c.edge_label() : c;
    if (as_text && label.is_integer())
        return {repr(label), c.is_edge() ? "edge integer" : "integer"};
    bool const mistakable =
        label.is_text() &&
        (label.text().empty() || color_of_numeral(label.text()).value_or(label) != label);
    if (c.is_edge())
        return {std::move(label), mistakable ? "edge text" : "edge"};
    return {std::move(label), mistakable ? "text" : ""};
}

attribute_value with_kind(attribute_value label, color const& kind) {
    std::string_view const word = kind.is_text() ? kind.text() : std::string_view();
    if (word == "text" || word == "edge text")
        label = {label.written()};
    else if ((word == "integer" || word == "edge integer") && label.meaning.is_text())
        label = untyped(label.meaning.text());
    if (word == "edge" || word == "edge text" || word == "edge integer")
        label.meaning = color::of_edge(label.meaning);
    return label;
}

} // namespace igh::detail
