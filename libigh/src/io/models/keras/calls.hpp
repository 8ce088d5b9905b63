#pragma once

// The arguments of a call, as Keras 2 and Keras 3 write them.

#include "io/formats/json/syntax/value.hpp"

namespace igh::io::detail::keras {

inline std::string_view text_under(json_value object, std::string_view key) {
    std::string_view text;
    return object[key].get(text) == simdjson::SUCCESS ? text : "";
}

/// Nothing if it is no object, or lacks the key.
inline std::optional<json_value> value_under(json_value object, std::string_view key) {
    json_value found;
    return object[key].get(found) == simdjson::SUCCESS ? std::optional(found) : std::nullopt;
}

/// A list of the members of an object in the order of their keys, or of an array's items.
inline std::vector<std::pair<std::string, json_value>> in_order(json_value container) {
    std::vector<std::pair<std::string, json_value>> entries;
    if (container.is_array())
        for (json_value const item : as_array(container, {}))
            entries.emplace_back(std::to_string(entries.size()), item);
    if (container.is_object()) {
        for (auto const field : simdjson::dom::object(container))
            entries.emplace_back(field.key, field.value);
        std::ranges::stable_sort(entries, {}, &std::pair<std::string, json_value>::first);
    }
    return entries;
}

/// Keras wraps a tuple in an object, and Keras 3 a type in a policy.
inline json_value unwrapped(json_value value) {
    std::string_view const kind = text_under(value, "class_name");
    json_value inner;
    if (kind == "__tuple__" && (value["items"].get(inner) == simdjson::SUCCESS ||
                                value["config"]["value"].get(inner) == simdjson::SUCCESS ||
                                value["config"].get(inner) == simdjson::SUCCESS))
        return inner;
    return (kind == "Policy" || kind.ends_with("DTypePolicy")) &&
                   value["config"]["name"].get(inner) == simdjson::SUCCESS
               ? inner
               : value;
}

/// An output of a call, as a config refers to it.
struct tensor_name {
    std::string_view layer;
    std::int64_t call;
    std::size_t output;
};

inline std::optional<tensor_name> as_tensor(json_value value) {
    if (json_value history; text_under(value, "class_name") == "__keras_tensor__" &&
                            value["config"]["keras_history"].get(history) == simdjson::SUCCESS)
        value = history;
    if (!value.at(0).is_string() || !value.at(1).is_uint64() || !value.at(1).is_int64() ||
        !value.at(2).is_uint64())
        return std::nullopt;
    return tensor_name{std::string_view(value.at(0)), std::int64_t(value.at(1)),
                       std::uint64_t(value.at(2))};
}

/// What is passed to a call, each thing with its path: "0.1" in f([a, b]), and "mask".
struct arguments {
    std::vector<std::pair<std::string, tensor_name>> tensors;
    std::vector<std::pair<std::string, json_value>> literals;
    bool has_keywords = false;

    void add(json_value given, std::string const& path) {
        json_value const value = unwrapped(given);
        bool const is_a_constant = value.at(0).is_string() &&
                                   std::string_view(value.at(0)) == "_CONSTANT_VALUE" &&
                                   value.at(2).error() == simdjson::SUCCESS;
        if (auto const tensor = as_tensor(value); tensor || is_a_constant) {
            tensor ? void(tensors.emplace_back(path, *tensor))
                   : void(literals.emplace_back(path, value.at(2)));
            // Keras 2 repeats the keyword arguments after each tensor.
            if (value.at(3).is_object() && !std::exchange(has_keywords, true))
                add_keywords(value.at(3));
            return;
        }
        std::array const before{tensors.size(), literals.size()};
        for (auto const& [key, item] : in_order(value))
            add(item, (path.empty() ? "" : path + '.') + key);
        if (tensors.size() == before[0] &&
            !has_keywords_in(value)) { // It has no tensor, and is one literal.
            literals.resize(before[1]);
            literals.emplace_back(path, value);
        }
    }

    static bool has_keywords_in(json_value value) { return value.at(0).at(3).is_object(); }

    void add_keywords(json_value keywords) {
        for (auto const& [key, value] : in_order(keywords))
            if (key != "name" && !value.is_null())
                add(value, key);
    }

    explicit arguments(json_value call) {
        if (call["args"].is_array()) {
            for (auto const& [place, value] : in_order(call["args"]))
                add(value, place);
            if (call["kwargs"].is_object())
                add_keywords(call["kwargs"]);
        } else {
            add(call, call.at(0).is_string() ? "0" : "");
        }
    }
};

} // namespace igh::io::detail::keras
