#include "python_literal.hpp"

#include "text/json_spelling.hpp"
#include "text/literal.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

using igh::detail::literal;

void append_text(std::string& out, std::string_view text) {
    std::size_t at = out.size();
    igh::detail::spell_json_string(out, text);
    // Half of a surrogate pair goes back to being an escape.
    for (; (at = out.find('\xed', at)) != std::string::npos; ++at) {
        unsigned const bits = (out[at + 1] & 63U) << 6 | (out[at + 2] & 63U);
        auto const digit = [&](unsigned shift) { return "0123456789abcdef"[bits >> shift & 15]; };
        if (bits >= 0x800)
            out.replace(at, 3, {'\\', 'u', 'd', digit(8), digit(4), digit(0)});
    }
}

void append_word(std::string& out, std::string const& word) {
    if (word.starts_with("..."))
        throw input_error(
            "the list was shortened with '...' when it was printed; write it with .tolist()");
    if (word.find_first_not_of("0123456789+-.eE") == std::string::npos &&
        word.find_first_of("0123456789") < 2) {
        out.append(word) += word.ends_with('.') ? "0" : "";
        return;
    }
    using spelling = std::pair<std::string_view, std::string_view>;
    for (auto const& [python, json] : {spelling{"True", "true"},
                                       {"False", "false"},
                                       {"None", "null"},
                                       {"nan", "NaN"},
                                       {"inf", "Infinity"},
                                       {"-inf", "-Infinity"},
                                       {"np.True_", "true"},
                                       {"np.False_", "false"}})
        if (word == python || word == json)
            return void(out += json);
    append_text(out, word); // Ruby and some loggers print names without quotes.
}

void append_json(std::string& out, literal const& value) {
    using enum literal::kind;
    if (value.type == text)
        return append_text(out, value.text);
    if (value.type == word || value.type == number)
        return append_word(out, value.text);
    if (value.type == call) { // array(VALUE, dtype=int8) is its value.
        if (value.items.empty() || !value.items[0].key.empty() ||
            std::ranges::count(value.items, "", &literal::key) != 1)
            value.refuse(value.shown() + " is no plain value");
        return append_json(out, value.items[0]);
    }
    out += value.type == object ? '{' : '[';
    for (literal const& item : value.items) {
        out += &item == value.items.data() ? "" : ",";
        if (value.type == object) {
            append_text(out, item.key);
            out += ':';
        }
        append_json(out, item);
    }
    out += value.type == object ? '}' : ']';
}

} // namespace

std::string python_as_json(std::string_view text) {
    std::string json;
    try {
        append_json(json, igh::detail::parse_printed_literal(text));
    } catch (igh::detail::literal_error const& e) {
        throw input_error(e.offset == text.size()
                              ? "a list is cut short"
                              : std::string("a list is neither JSON nor Python: ") + e.what());
    }
    return json;
}

std::optional<std::string> python_list_as_json(std::string_view text) {
    if (!text.ends_with(']') && !text.ends_with(')'))
        return std::nullopt;
    try {
        std::string json = python_as_json(text);
        return json.starts_with('[') ? std::optional(std::move(json)) : std::nullopt;
    } catch (input_error const&) {
        return std::nullopt;
    }
}

} // namespace igh::io::detail
