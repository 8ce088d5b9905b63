#include "keys.hpp"

#include "io/reader/bytes/text_window.hpp"

#include <charconv>

namespace igh::io::detail::graphml {
namespace {

/// XML Schema's numbers, which may have a plus, leading zeros or a bare point, with the colors that
/// they have in JSON: one that is too large is its text, and one that is too small is 0.
std::optional<color> color_of_schema_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    std::size_t const sign = text.starts_with('-') ? 1 : 0;
    if (text.size() > sign && text.find_first_not_of("0123456789", sign) == std::string::npos) {
        std::size_t const first = std::min(text.find_first_not_of('0', sign), text.size() - 1);
        return color_of_numeral(std::string(text.substr(0, sign)).append(text.substr(first)));
    }
    double number = 0;
    auto const [stop, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (failure == std::errc::invalid_argument || stop != text.data() + text.size())
        return std::nullopt;
    if (failure == std::errc())
        return color(number);
    return is_too_large_for_a_double(text) ? color(text) : color(0);
}

} // namespace

attribute_value key::read(std::string_view text) const {
    if (type.empty())
        return untyped(text);
    if (type == "string")
        return {text};
    text = trimmed(text);
    if (text.empty())
        return {""};
    if (std::string const word = lower_case(text);
        type == "boolean" && (word == "true" || word == "false"))
        return {word == "true" ? 1 : 0};
    if (auto number = color_of_schema_number(text))
        return {std::move(*number)};
    throw input_error(repr(name) + " is declared " + on_one_line(type) + ", but a value is " +
                      repr(text.substr(0, 80)));
}

key& key_table::declare(xml::tag const& element) {
    std::string const id(element["id"].value_or(""));
    auto const name = element["attr.name"];
    return keys_[{id, std::string(trimmed(element["for"].value_or("all")))}] = {
               std::string(name.value_or(id)),
               std::string(trimmed(element["attr.type"].value_or(""))), std::nullopt,
               name.has_value(), element["yfiles.type"].has_value()};
}

key const* key_table::find(std::string const& id, owner of) const {
    for (char const* const wanted : {domain(of), "all"})
        if (auto const found = keys_.find({id, wanted}); found != keys_.end())
            return &found->second;
    auto const any = keys_.lower_bound({id, ""});
    return any != keys_.end() && any->first.first == id ? &any->second : nullptr;
}

} // namespace igh::io::detail::graphml
