#include "color_parts.hpp"

#include "onnx_defaults.hpp"

#include <algorithm>
#include <map>

namespace igh::show {
namespace {

/// The place of the first of these characters that is in no quotes and no brackets.
std::size_t find_outside(std::string_view text, std::string_view wanted) {
    char quote = 0;
    std::size_t depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        char const c = text[i];
        if (quote != 0) {
            quote = c == quote ? '\0' : quote;
            i += c == '\\' ? 1 : 0;
        } else if (depth == 0 && wanted.find(c) != std::string::npos) {
            return i;
        } else {
            quote = c == '\'' || c == '"' ? c : '\0';
            depth += c == '[' || c == '{' || c == '(' ? 1 : 0;
            depth -= c == ']' || c == '}' || c == ')' ? 1 : 0;
        }
    }
    return text.size();
}

/// What a setting is where a color leaves it out. `other` is its value in the other color.
std::string default_of(std::string const& op, std::string const& key, std::string const& other) {
    for (std::size_t i = stated_defaults.size(); i-- > 0;)
        if (auto const& row = stated_defaults[i];
            row.attribute == key &&
            op == (row.domain.empty() ? "" : std::string(row.domain) + "::").append(row.op_type))
            return std::string(row.text);
    bool const has_a_window = op.find("Conv") != std::string::npos || op.ends_with("Pool");
    bool const is_ones =
        has_a_window ? key == "strides" || key == "dilations" : op == "Slice" && key == "steps";
    bool const is_zeros = has_a_window && (key == "pads" || key == "output_padding");
    bool const is_reversed = op == "Transpose" && key == "perm";
    if (!other.starts_with('[') ||
        !(is_ones || is_zeros || is_reversed || (op == "Slice" && key == "axes")))
        return "unset";
    std::string list = "[";
    for (std::ptrdiff_t i = 0, last = std::ranges::count(other, ','); i <= last; ++i) {
        std::ptrdiff_t const axis = is_reversed ? last - i : i;
        list.append(std::to_string(is_ones ? 1 : is_zeros ? 0 : axis)) += i < last ? ',' : ']';
    }
    return list;
}

} // namespace

std::string changed_settings(operation_color const& before, operation_color const& after) {
    std::map<std::string, std::array<std::string, 2>> values;
    for (auto const& [key, value] : before.settings)
        values[key][0] += value;
    for (auto const& [key, value] : after.settings)
        values[key][1] += value;
    std::string text;
    for (auto const& [key, both] : values) {
        if (both[0] == both[1])
            continue;
        text.append(text.empty() ? "" : ", ") += key;
        for (std::size_t side = 0; side < 2; ++side)
            text.append(side == 0 ? " " : " -> ") +=
                both[side].empty() ? default_of(before.name, key, both[1 - side]) : both[side];
    }
    return text;
}

bool has_setting(operation_color const& parts, std::string const& key, std::string const& value) {
    bool is_stated = false;
    for (auto const& [own_key, own] : parts.settings) {
        // A convolution's weights, such as weight[64,3,7,7], stand for its kernel_shape.
        std::size_t const kernel = own.find(',', own.find(',') + 1);
        if (key == "kernel_shape" && own_key == (parts.name == "QLinearConv" ? "in3" : "in1") &&
            kernel != std::string::npos &&
            value == '[' + own.substr(kernel + 1, own.find(']') - kernel))
            return true;
        if (own_key == key && own == value)
            return true;
        is_stated |= own_key == key;
    }
    return !is_stated && default_of(parts.name, key, value) == value;
}

std::string joined(operation_color const& parts) {
    std::string text = parts.name;
    for (char const* glue = "("; auto const& [key, value] : parts.settings)
        text.append(std::exchange(glue, ", ")).append(key).append("=") += value;
    return parts.settings.empty() ? std::move(text) : std::move(text) + ')';
}

operation_color parts_of(std::string const& color_text, std::span<std::string const> attributes) {
    std::string_view text = color_text;
    auto const take = [&](std::string_view ends, std::size_t gap) {
        std::string part(text.substr(0, find_outside(text, ends)));
        text.remove_prefix(std::min(part.size() + gap, text.size()));
        return part;
    };
    operation_color parts{take("(", 1)};
    if (parts.name.empty() && attributes.size() > 1 && !text.empty()) {
        for (std::string const& key : attributes)
            parts.settings.emplace_back(key, take(",)", 2));
        return text.empty() ? parts : operation_color{color_text};
    }
    while (!text.empty()) {
        std::string key = take("=", 1);
        parts.settings.emplace_back(std::move(key), take(",)", 2));
    }
    return joined(parts) == color_text ? parts : operation_color{color_text};
}

void append_json_color(std::string& out, color const& c) {
    if (c.is_integer()) {
        std::array<char, 20> digits{};
        out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), c.integer()).ptr);
    } else if (c.is_text()) {
        append_json_string(out, c.text());
    } else {
        append_json_color(out += R"({"edge":)", c.edge_label());
        out += '}';
    }
}

std::string text_of(color const& c) {
    if (c.is_edge())
        return text_of(c.edge_label());
    if (c == input_color || c == output_color)
        return c == input_color ? "input" : "output";
    return c.is_text() ? c.text() : repr(c);
}

} // namespace igh::show
