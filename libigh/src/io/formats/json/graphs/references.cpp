#include "references.hpp"

namespace igh::io::detail {
namespace {

/// What the object has besides the name, other than a 0, says which output it means.
void add_reference_in_object(simdjson::dom::object object, std::vector<reference>& found) {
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
            std::size_t const first = found.size();
            try {
                add_references(field.value, field.value.is_array() && !is_a_link(field.value),
                               found);
                for (std::size_t i = first; i < found.size(); ++i)
                    found[i].slot = std::string(field.key) +
                                    (i == first ? "" : '.' + std::to_string(i - first));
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
        if (value.at(3).is_object() && simdjson::dom::object(value.at(3)).size() != 0)
            throw input_error(
                "the neighbor " + shown(value) +
                " has keyword arguments, which are read only in a whole Keras config");
    } else if (value.is_array()) {
        for (json_value const item : as_array(value, {}))
            add_references(item, false, found);
    }
}

} // namespace igh::io::detail
