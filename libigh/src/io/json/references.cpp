#include "references.hpp"

namespace igh::io::detail {
namespace {

/// Keras 3 has each input as "keras_history" somewhere among a call's arguments.
void add_keras_references(json_value value, std::vector<reference>& found) {
    if (value.is_array())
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

void add_references(json_value value, bool is_outermost, std::vector<reference>& found) {
    if (auto const name = scalar_color(value))
        return found.push_back({plain_text(*name)});
    if (value.is_object()) {
        if (!is_outermost)
            return add_reference_in_object(value, found);
        for (auto const field : simdjson::dom::object(value))
            add_references(field.value, field.value.is_array(), found);
    } else if (value.is_array() && !is_outermost && value.at(1).is_int64() &&
               !value.at(0).is_array()) {
        add_references(value.at(0), false, found);
        if (auto const output =
                std::int64_t(value.at(value.at(0).is_string() && value.at(2).is_int64() ? 2 : 1));
            output != 0 && !found.empty())
            found.back().port = std::to_string(output);
    } else if (value.is_array()) {
        for (json_value const item : as_array(value, {}))
            add_references(item, false, found);
    }
}

} // namespace igh::io::detail
