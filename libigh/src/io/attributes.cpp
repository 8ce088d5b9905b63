#include "attributes.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <functional>

namespace igh::io::detail {
namespace {

constexpr std::array<std::string_view, 3> usual_attributes{"op", "label", "color"};

bool is_usual(std::string_view attribute) {
    return std::find(usual_attributes.begin(), usual_attributes.end(), attribute) !=
           usual_attributes.end();
}

template <class Table>
auto& entry(Table& table, std::string_view key) {
    auto const found = table.find(key);
    return found != table.end() ? found->second : table[std::string(key)];
}

template <class Table>
[[noreturn]] void no_such_attribute(std::string const& owner, std::string const& wanted,
                                    Table const& table) {
    std::string list;
    for (auto const& column : table)
        if (column.first != wanted)
            list.append(list.empty() ? "" : ", ") += repr(column.first);
    throw input_error("no " + owner + " has the attribute " + repr(wanted) + "; there " +
                      (list.empty() ? "are none" : "are " + list));
}

} // namespace

std::optional<color> color_of_numeral(std::string_view text) {
    std::string_view const digits = text.substr(text.starts_with('-') ? 1 : 0);
    auto const digit_at = [&](std::size_t i) {
        return i < digits.size() && digits[i] >= '0' && digits[i] <= '9';
    };
    auto const point = digits.find('.');
    if (!digit_at(0) || (digits[0] == '0' && digit_at(1)) ||
        (point != std::string::npos && !digit_at(point + 1)))
        return std::nullopt;
    char const* const end = text.data() + text.size();
    std::int64_t integer = 0;
    if (auto const [stop, failure] = std::from_chars(text.data(), end, integer); stop == end)
        return failure == std::errc() ? color(integer) : color(text);
    double number = 0;
    if (auto const [stop, failure] = std::from_chars(text.data(), end, number);
        stop == end && failure == std::errc())
        return color_of_number(number);
    return std::nullopt;
}

spelled_color spell(color const& c) {
    color label = c.is_edge() ? c.edge_label() : c;
    bool const mistakable =
        label.is_text() &&
        (label.text().empty() || color_of_numeral(label.text()).value_or(label) != label);
    if (c.is_edge())
        return {std::move(label), mistakable ? "edge text" : "edge"};
    return {std::move(label), mistakable ? "text" : ""};
}

graph_builder::value graph_builder::untyped(std::string text) {
    if (auto number = color_of_numeral(text))
        return {std::move(*number), std::move(text)};
    return {std::move(text)};
}

vertex_id graph_builder::add_vertex(std::string const& key, std::string name, color id) {
    if (!by_key_.try_emplace(key, static_cast<vertex_id>(by_key_.size())).second)
        throw input_error("the vertex id " + repr(name) + " is repeated");
    return add_vertex(std::move(name), std::move(id));
}

vertex_id graph_builder::add_vertex(std::string name, color id) {
    reading::check_size(record_.vertex_names.size() + 1, 0);
    record_.vertex_names.push_back(std::move(name));
    set_vertex("id", [&] { return value{std::move(id)}; });
    return static_cast<vertex_id>(record_.vertex_names.size() - 1);
}

vertex_id graph_builder::find(std::string const& key, std::string const& name) const {
    auto const found = by_key_.find(key);
    if (found == by_key_.end())
        throw input_error("an edge names the missing vertex " + repr(name));
    return found->second;
}

void graph_builder::add_edge(vertex_id source, vertex_id target, bool directed) {
    reading::check_size(0, edges_.size() + 1);
    edges_.push_back({{source, target}, directed});
}

graph_builder::column* graph_builder::vertex_column(std::string_view attribute) {
    column& c = entry(vertex_columns_, attribute);
    std::string const& chosen = in_.options().color_by;
    bool const wanted = chosen.empty() ? is_usual(attribute) : attribute == chosen;
    return wanted || attribute == kind_attribute ? &c : nullptr;
}

graph_builder::column* graph_builder::edge_column(std::string_view attribute) {
    column& c = entry(edge_columns_, attribute);
    std::string const& chosen = in_.options().edge_color_by;
    return (chosen.empty() ? is_usual(attribute) : attribute == chosen) ? &c : nullptr;
}

void graph_builder::set(column& c, std::size_t count, value v) {
    if (v.meaning.is_text() && v.meaning.text().empty())
        return;
    c.resize(count);
    c.back() = std::move(v);
}

/// Where others have the attribute, its absence is a color of its own.
color graph_builder::color_at(column const& c, std::size_t i) {
    return i < c.size() && c[i] ? c[i]->meaning : color("");
}

std::string graph_builder::choose_color_attribute() {
    auto const used = [&](std::string_view attribute) {
        auto const found = vertex_columns_.find(attribute);
        return found != vertex_columns_.end() && !found->second.empty();
    };
    if (std::string const& chosen = in_.options().color_by; !chosen.empty()) {
        if (!used(chosen) && !record_.vertex_names.empty())
            no_such_attribute("vertex", chosen, vertex_columns_);
        return chosen;
    }
    for (std::string_view const attribute : usual_attributes)
        if (used(attribute))
            return std::string(attribute);
    return used(kind_attribute) ? "label" : "";
}

void graph_builder::color_vertices() {
    std::string const attribute = choose_color_attribute();
    in_.note_color_source(attribute.empty() ? "no colors" : "colored by " + on_one_line(attribute));
    auto& colors = record_.graph.colors;
    colors.resize(record_.vertex_names.size());
    if (attribute.empty())
        return;
    column const& values = vertex_columns_[attribute];
    column const& kinds = entry(vertex_columns_, kind_attribute);
    if (kinds.empty() &&
        (values.size() < colors.size() || std::ranges::any_of(values, std::logical_not())))
        in_.warn_once("partly colored",
                      "some vertices have no " + repr(attribute) +
                          " and share one color; their names count only under --color-by id");
    for (std::size_t v = 0; v < colors.size(); ++v) {
        colors[v] = color_at(values, v);
        if (attribute != "label" || v >= kinds.size())
            continue;
        color const kind = color_at(kinds, v);
        if ((kind == "text" || kind == "edge text") && v < values.size() && values[v] &&
            !values[v]->spelling.empty())
            colors[v] = values[v]->spelling;
        if (kind == "edge" || kind == "edge text")
            colors[v] = color::of_edge(colors[v]);
    }
}

void graph_builder::connect() {
    colored_graph& g = record_.graph;
    std::string const& chosen = in_.options().edge_color_by;
    column const* const labels = chosen.empty() ? nullptr : &edge_columns_[chosen];
    if (labels != nullptr && labels->empty() && !edges_.empty())
        no_such_attribute("edge", chosen, edge_columns_);
    for (auto const& [attribute, values] : edge_columns_)
        if (labels == nullptr && !values.empty())
            in_.warn_once("edge labels", "the edges' " + repr(attribute) +
                                             " is ignored; --edge-color-by " + attribute +
                                             " counts it");

    for (std::size_t e = 0; e < edges_.size(); ++e) {
        auto const add = [&](vertex_id source, vertex_id target) {
            if (labels == nullptr)
                return g.edges.push_back({source, target});
            auto const middle = static_cast<vertex_id>(g.order());
            g.colors.push_back(color::of_edge(color_at(*labels, e)));
            record_.vertex_names.push_back(record_.vertex_names[source] + "->" +
                                           record_.vertex_names[target]);
            g.edges.push_back({source, middle});
            g.edges.push_back({middle, target});
        };
        auto const [source, target] = edges_[e].ends;
        add(source, target);
        if (!edges_[e].directed && source != target)
            add(target, source);
    }
}

void graph_builder::finish() {
    color_vertices();
    connect();
}

} // namespace igh::io::detail
