#include "parser.hpp"

#include "python_literal.hpp"
#include "scanner.hpp"

#include <utility>

namespace igh::io::detail {

json_value json_parser::checked(simdjson::simdjson_result<json_value> first_try,
                                std::string_view text) {
    json_value value;
    auto failure = std::move(first_try).get(value);
    if (failure != simdjson::SUCCESS) {
        has_marks_ = true;
        failure = parser_.parse(made_strict(text)).get(value);
    }
    if (failure != simdjson::SUCCESS)
        throw input_error(std::string("the record is not valid JSON: ") +
                          simdjson::error_message(failure));
    return value;
}

json_value json_parser::parse_padded(std::string_view text) {
    static_assert(text_window::padding >= simdjson::SIMDJSON_PADDING);
    return checked(parser_.parse(text.data(), text.size(), false), text);
}

json_value json_parser::parse_printed(std::string_view text) {
    json_value value;
    if (text.find('\'') == std::string::npos &&
        parser_.parse(text.data(), text.size()).get(value) == simdjson::SUCCESS)
        return value;
    std::string const json = python_as_json(text);
    return checked(parser_.parse(json), json);
}

void erase_surrogate_marks(std::string& text) {
    std::string kept;
    for (std::size_t first = 0, end = 0; end != std::string::npos;
         first = end + surrogate_mark.size())
        kept.append(text, first, (end = text.find(surrogate_mark, first)) - first);
    text = std::move(kept);
}

void json_parser::settle_surrogates(record& r) {
    if (!std::exchange(has_marks_, false))
        return;
    for (color const& c : r.graph.colors) {
        std::string text = plain_text(c.is_edge() ? c.edge_label() : c);
        if (text.find(std::string(surrogate_mark) + '\\') != std::string::npos) {
            erase_surrogate_marks(text);
            throw input_error("the color " + repr(text) +
                              " has half of a surrogate pair, which is no character");
        }
    }
    erase_surrogate_marks(r.name);
    for (std::string& name : r.vertex_names)
        erase_surrogate_marks(name);
}

} // namespace igh::io::detail
