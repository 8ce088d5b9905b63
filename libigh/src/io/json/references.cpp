#include "references.hpp"

namespace igh::io::detail {
namespace {

/// [LAYER, CALL, OUTPUT], which in Keras 2 may have the call's keyword arguments as a fourth item.
bool is_a_keras_tensor(json_value value) {
    return value.at(0).is_string() && value.at(1).is_int64() && value.at(2).is_int64();
}

/// Among a call's arguments, Keras 3 has each tensor under "keras_history", and Keras 2 has it
/// bare.
void add_keras_references(json_value value, std::vector<reference>& found) {
    if (is_a_keras_tensor(value))
        add_references(value, false, found);
    else if (value.is_array())
        for (json_value const item : as_array(value, {}))
            add_keras_references(item, found);
    else if (value.is_object())
        for (auto const field : simdjson::dom::object(value))
            field.key == "keras_history" ? add_references(field.value, false, found)
                                         : add_keras_references(field.value, found);
}

/// What the object has besides the name, other than a 0, says which output it means.
void add_reference_in_object(simdjson::dom::object object, std::vector<reference>& found) {
    if (auto const arguments = member(object, "args"); arguments && member(object, "kwargs")) {
        add_keras_references(*arguments, found);
        return add_keras_references(*member(object, "kwargs"), found);
    }
    auto const* const key =
        std::ranges::find_if(id_keys, [&](auto each) { return member(object, each).has_value(); });
    if (key == id_keys.end())
        throw input_error(R"(a neighbor is an object with no "id" or "name")");
    reference& added = found.emplace_back(reference{plain_text(any_color(*member(object, *key)))});
    for (auto const field : object)
        if (color const more = any_color(field.value); !is_among(field.key, id_keys) && more != 0)
            added.port.append(added.port.empty() ? "" : ",").append(field.key).append("=") +=
                repr(more);
}

} // namespace

std::string literal_arguments(json_value inbound_nodes) {
    json_value const value = inbound_nodes;
    if (is_a_keras_tensor(value))
        return value.at(3).is_object() ? literal_arguments(value.at(3)) : "";
    if (value.is_null() || value["config"]["keras_history"].is_array())
        return {};
    if (!value.is_array() && !value.is_object())
        return repr(any_color(value)) + ' ';
    std::string text;
    if (value.is_array())
        for (json_value const item : as_array(value, {}))
            text += literal_arguments(item);
    else
        for (auto const field : simdjson::dom::object(value))
            if (std::string const inner = literal_arguments(field.value); !inner.empty())
                text.append(field.key).append("=") += inner;
    return text;
}

bool is_called_again(json_value inbound_nodes) {
    return inbound_nodes.at(1).is_array() || inbound_nodes.at(1)["args"].is_array();
}

bool is_a_link(json_value value) {
    return value.at(0).is_string() && value.at(1).is_int64() && as_array(value, {}).size() == 2;
}

void add_references(json_value value, bool is_outermost, std::vector<reference>& found) {
    if (auto const name = scalar_color(value))
        return found.push_back({value.is_bool() ? shown(value) : plain_text(*name)});
    if (value.is_object()) {
        if (!is_outermost)
            return add_reference_in_object(value, found);
        for (auto const field : simdjson::dom::object(value)) {
            try {
                add_references(field.value, field.value.is_array() && !is_a_link(field.value),
                               found);
            } catch (input_error const&) { // Such as Compose's {"db": {"condition": ...}}.
                found.push_back({std::string(field.key)});
            }
        }
    } else if (value.is_array() && !is_outermost && value.at(1).is_int64() &&
               !value.at(0).is_array()) {
        add_references(value.at(0), false, found);
        if (auto const output =
                std::int64_t(value.at(value.at(0).is_string() && value.at(2).is_int64() ? 2 : 1));
            output != 0 && !found.empty())
            found.back().port = std::to_string(output);
        if (value.at(0).is_string() && value.at(3).is_object())
            add_keras_references(value.at(3), found);
    } else if (value.is_array()) {
        for (json_value const item : as_array(value, {}))
            add_references(item, false, found);
    }
}

} // namespace igh::io::detail
