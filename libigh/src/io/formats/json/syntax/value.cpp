#include "value.hpp"

#include "text/json_spelling.hpp"

namespace igh::io::detail {

namespace {

void spell_json(std::string& out, json_value value, bool is_normalized = false) {
    using type = simdjson::dom::element_type;
    std::size_t const first = out.size() + 1;
    switch (value.type()) {
    case type::ARRAY:
        out += '[';
        for (json_value const item : as_array(value, {}))
            spell_json(out += out.size() == first ? "" : ",", item, is_normalized);
        out += ']';
        break;
    case type::OBJECT: {
        std::vector<std::string> members;
        for (auto const field : simdjson::dom::object(value)) {
            spell_json_string(members.emplace_back(), field.key);
            spell_json(members.back() += ':', field.value, is_normalized);
        }
        if (is_normalized)
            std::ranges::sort(members);
        out += '{';
        for (std::string const& each : members)
            out.append(out.size() == first ? "" : ",") += each;
        out += '}';
        break;
    }
    case type::STRING:
        return spell_json_string(out, std::string_view(value));
    case type::DOUBLE:
        if (color const c = double(value); is_normalized && c.is_integer())
            return void(out += repr(c));
        return spell_json_number(out, double(value));
    case type::BOOL:
        out += bool(value) ? "true" : "false";
        break;
    default:
        out += value.is_null() ? "null" : plain_text(*scalar_color(value));
    }
}

} // namespace

input_error repeated_member(std::string_view key) {
    return input_error{"the member " + repr(key) + " is given twice; remove one"};
}

std::optional<json_value> member(simdjson::dom::object object, std::string_view key) {
    std::optional<json_value> found;
    for (auto field = object.begin(); field != object.end(); ++field) {
        if (!field.key_equals(key))
            continue;
        if (found)
            throw repeated_member(key);
        found = field.value();
    }
    return found;
}

color any_color(json_value value, bool is_normalized) {
    if (auto c = scalar_color(value))
        return std::move(*c);
    std::string text;
    if (!value.is_null())
        spell_json(text, value, is_normalized);
    return text;
}

std::string shown(json_value value) {
    std::string text;
    spell_json(text, value);
    return on_one_line(text.size() <= 40 ? text : text.substr(0, 37).append("..."));
}

simdjson::dom::array as_array(json_value value, std::string_view what) {
    simdjson::dom::array array;
    if (value.get(array) != simdjson::SUCCESS)
        throw input_error(std::string(what) + " should be a list, not " + shown(value));
    return array;
}

std::vector<json_value> values_of(simdjson::dom::array array) {
    std::vector<json_value> values;
    for (json_value const item : array)
        values.push_back(item);
    return values;
}

std::vector<json_value> values_of(json_value container) {
    if (container.is_array())
        return values_of(as_array(container, {}));
    std::vector<json_value> values;
    for (auto const field : simdjson::dom::object(container))
        values.push_back(field.value);
    return values;
}

char opening_of(json_value value) {
    return value.is_array()    ? '['
           : value.is_object() ? '{'
           : value.is_string() ? '"'
           : value.is_null()   ? 'n'
                               : '0';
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
        return color(value.get_double().value_unsafe());
    case type::BOOL:
        return value.get_bool().value_unsafe() ? 1 : 0;
    case type::STRING:
        return value.get_string().value_unsafe();
    default:
        return std::nullopt;
    }
}

} // namespace igh::io::detail
