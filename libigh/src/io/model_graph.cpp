#include "model_graph.hpp"

#include <igh/digest/cryptopp.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace igh::io::detail {
namespace {

constexpr std::size_t longest_value = 400;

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
            depth += c == '[' || c == '{' ? 1 : 0;
            depth -= c == ']' || c == '}' ? 1 : 0;
        }
    }
    return text.size();
}

} // namespace

std::string as_name(std::string_view text) {
    bool const is_plain = !text.empty() && std::ranges::all_of(text, [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '.' && c <= ':') ||
               c == '_' || c == '>';
    });
    return is_plain ? std::string(text) : repr(text);
}

color spelled(operation_color parts) {
    std::ranges::sort(parts.settings);
    std::string text = std::move(parts.name);
    for (auto const& setting : parts.settings) {
        auto const& [key, value] = setting;
        text.append(&setting == parts.settings.data() ? "(" : ", ").append(key) += '=';
        text += value.size() <= longest_value ? value : '#' + digest_128(value);
    }
    return parts.settings.empty() ? std::move(text) : std::move(text) + ')';
}

operation_color parts_of(color const& c) {
    std::string_view text = c.text();
    auto const take = [&](std::string_view ends, std::size_t gap) {
        std::string part(text.substr(0, find_outside(text, ends)));
        text.remove_prefix(std::min(part.size() + gap, text.size()));
        return part;
    };
    operation_color parts{take("(", 1)};
    while (!text.empty()) {
        std::string key = take("=", 1);
        parts.settings.emplace_back(std::move(key), take(",)", 2));
    }
    return parts;
}

std::string exact_numeral(double number) {
    if (std::isnan(number))
        return "nan";
    std::array<char, 32> digits{};
    bool const is_a_float =
        std::isinf(number) || (std::abs(number) <= std::numeric_limits<float>::max() &&
                               static_cast<float>(number) == number);
    if (is_a_float)
        return {digits.data(),
                std::to_chars(digits.begin(), digits.end(), static_cast<float>(number)).ptr};
    return std::string(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr) +
           'd';
}

void add_wire(record& r, vertex_id source, std::size_t output, vertex_id target,
              std::string const& operand) {
    colored_graph& g = r.graph;
    if (output != 0 || !operand.empty()) {
        std::string label = output != 0 ? "out" + std::to_string(output) : "";
        label.append(output != 0 && !operand.empty() ? " " : "") += operand;
        g.edges.push_back({source, static_cast<vertex_id>(g.order())});
        r.vertex_names.push_back(r.vertex_names[source] + "->" + r.vertex_names[target]);
        source = static_cast<vertex_id>(g.order());
        g.colors.push_back(color::of_edge(std::move(label)));
    }
    g.edges.push_back({source, target});
}

} // namespace igh::io::detail
