#include "model_graph.hpp"

#include <igh/digest/cryptopp.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace igh::io::detail {
namespace {

constexpr std::size_t longest_value = 400;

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
    for (auto& [key, value] : parts.settings)
        if (value.size() > longest_value)
            value = '#' + digest_128(value);
    return show::joined(parts);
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

void add_shared_weight(record& r, std::string name, std::span<parameter const> uses) {
    auto const v = static_cast<vertex_id>(r.graph.order());
    r.graph.colors.emplace_back(show::shared_weight);
    r.vertex_names.push_back(std::move(name));
    for (parameter const& use : uses)
        add_wire(r, v, 0, use.vertex, use.operand);
}

} // namespace igh::io::detail
