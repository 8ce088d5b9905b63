#include "json_value.hpp"

namespace igh::io::detail {

std::string shown(json_value value) {
    std::string const text = simdjson::minify(value);
    return on_one_line(text.size() <= 40 ? text : text.substr(0, 37) + "...");
}

simdjson::dom::array as_array(json_value value, std::string_view what) {
    simdjson::dom::array array;
    if (value.get(array) != simdjson::SUCCESS)
        throw input_error(std::string(what) + " should be a list, not " + shown(value));
    return array;
}

std::size_t length(simdjson::dom::array array) {
    std::size_t count = array.size();
    if (count == 0xffffff) {
        count = 0;
        for (auto i = array.begin(); i != array.end(); ++i)
            ++count;
    }
    return count;
}

std::optional<color> scalar_color(json_value value) {
    using type = simdjson::dom::element_type;
    switch (value.type()) {
    case type::INT64:
        return value.get_int64().value_unsafe();
    case type::UINT64:
        return std::to_string(value.get_uint64().value_unsafe());
    case type::DOUBLE:
        return color_of_number(value.get_double().value_unsafe());
    case type::BOOL:
        return value.get_bool().value_unsafe() ? 1 : 0;
    case type::STRING:
        return value.get_string().value_unsafe();
    default:
        return std::nullopt;
    }
}

} // namespace igh::io::detail
