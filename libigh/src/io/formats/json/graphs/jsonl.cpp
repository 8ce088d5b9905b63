#include "io/formats/json/json.hpp"
#include "io/formats/json/syntax/value.hpp"
#include "io/show/color_parts.hpp"
#include "io/writer/writers.hpp"

#include <utility>

namespace igh::io::detail {
namespace {

color parse_color(json_value value) {
    auto const on_edge = value.is_object() && simdjson::dom::object(value).size() == 1
                             ? member(value, "edge")
                             : std::nullopt;
    auto c = scalar_color(on_edge.value_or(value));
    if (!c)
        throw input_error("a color should be a number or a text, not " + shown(value));
    return on_edge ? color::of_edge(std::move(*c)) : std::move(*c);
}

/// For an undirected graph that does not list each edge both ways.
void add_the_ways_back(colored_graph& g) {
    auto const listed = folded_edges(g);
    std::set<edge> ways;
    for (folded_edge const& e : listed)
        ways.insert(e.ends);
    for (auto const& [ends, middle] : listed) {
        edge back{ends.target, ends.source};
        if (back == ends)
            continue;
        if (ways.contains(back))
            throw input_error(
                "the undirected graph lists " + std::to_string(ends.source) + " -- " +
                std::to_string(ends.target) +
                " both ways, but not every edge; list each edge once, or each both ways");
        if (middle) {
            g.edges.push_back(
                {std::exchange(back.source, g.order()), static_cast<vertex_id>(g.order())});
            g.colors.push_back(color(g.colors[*middle]));
        }
        g.edges.push_back(back);
    }
}

void append_edge(std::string& out, edge e, color const* label) {
    append_number(out += out.back() == '[' ? "[" : ",[", e.source);
    append_number(out += ',', e.target);
    if (label != nullptr)
        show::append_json_color(out += ',', label->edge_label());
    out += ']';
}

/// Each colored edge is written as one item, so the vertices that stand for edges get no number.
void append_with_colored_edges(std::string& out, colored_graph const& from) {
    written_graph const g({.graph = from});
    std::vector<vertex_id> number(from.order());
    for (vertex_id i = 0; i < g.vertices.size(); ++i) {
        show::append_json_color(out += i == 0 ? "" : ",", from.colors[g.vertices[i]]);
        number[g.vertices[i]] = i;
    }
    out += R"(],"edges":[)";
    for (auto const& [ends, middle] : g.edges)
        append_edge(out, {number[ends.source], number[ends.target]},
                    middle ? &from.colors[*middle] : nullptr);
}

} // namespace

void parse_jsonl(json_value colors, json_value edges, bool undirected, record& r) {
    colored_graph& g = r.graph;
    auto const color_list = as_array(colors, R"("colors")");
    auto const edge_list = as_array(edges, R"("edges")");
    check_size(length(color_list), length(edge_list));
    for (json_value const value : color_list)
        g.colors.push_back(parse_color(value));
    std::size_t const order = g.order();
    for (json_value const value : edge_list) {
        auto const vertex = [&](json_value end) {
            double number = -1;
            if (end.get(number) != simdjson::SUCCESS)
                throw input_error("the ends of an edge should be numbers, not " + shown(value));
            if (number < 0 || number >= static_cast<double>(order) ||
                number != static_cast<vertex_id>(number))
                throw input_error("edge " + shown(value) + " names a missing vertex: there are " +
                                  std::to_string(order) + ", numbered from 0");
            return static_cast<vertex_id>(number);
        };
        simdjson::dom::array pair;
        if (value.get(pair) != simdjson::SUCCESS || pair.size() < 2 || pair.size() > 3)
            throw input_error(
                "an edge should be [source, target] or [source, target, color], not " +
                shown(value));
        edge e{vertex(*pair.begin()), vertex(*++pair.begin())};
        if (pair.size() == 3) {
            g.edges.push_back(
                {std::exchange(e.source, g.order()), static_cast<vertex_id>(g.order())});
            g.colors.push_back(color::of_edge(parse_color(pair.at(2))));
        }
        g.edges.push_back(e);
    }
    r.undirected = undirected;
    if (undirected && !g.edges.empty() && !written_graph(r).undirected)
        add_the_ways_back(g);
}

bool parse_converted_model(simdjson::dom::object from, input_file& in, record& r) {
    auto const listed = member(from, "vertex_names");
    auto const level = member(from, "detail");
    if (!listed || !level || !listed->is_array() || !level->is_string())
        return false;
    auto const& colors = r.graph.colors;
    auto const names = values_of(*listed);
    if (!std::ranges::all_of(names, &json_value::is_string) ||
        std::ssize(names) + std::ranges::count_if(colors, &color::is_edge) != std::ssize(colors))
        return false;
    if (std::string_view const written(*level), wanted = name(in.begin_model()); written != wanted)
        throw input_error("the model was converted at " + option("detail", on_one_line(written)) +
                          " and cannot be read at " + option("detail", wanted) +
                          "; give the first level, or the model's own file");
    for (json_value const name : names)
        r.vertex_names.emplace_back(std::string_view(name));
    r.vertex_names.resize(colors.size()); // Those that stand for edges come last.
    return true;
}

void append_jsonl(std::string& out, record const& r, placement const& at) {
    out += '{';
    for (auto const& [key, text] : {std::pair{R"("hash":)", at.hash}, {R"("name":)", r.name}}) {
        if (!text.empty()) {
            append_json_string(out += key, text);
            out += ',';
        }
    }
    out += R"("colors":[)";
    if (std::ranges::any_of(r.graph.colors, &color::is_edge)) {
        append_with_colored_edges(out, r.graph);
    } else {
        for (color const& c : r.graph.colors)
            show::append_json_color(out += &c == r.graph.colors.data() ? "" : ",", c);
        out += R"(],"edges":[)";
        for (edge const e : r.graph.edges)
            append_edge(out, e, nullptr);
    }
    if (r.model_level && !r.vertex_names.empty()) {
        out.append(R"(],"detail":")").append(name(*r.model_level)) += R"(","vertex_names":[)";
        for (vertex_id const v : written_graph(r).vertices)
            append_json_string(out += out.back() == '[' ? "" : ",", r.vertex_names[v]);
    }
    bool const is_marked = r.undirected && written_graph(r).undirected &&
                           r.fields.find(R"(,"undirected":)") == std::string::npos;
    out.append(is_marked ? R"(],"undirected":true)" : "]").append(r.fields) += "}\n";
}

} // namespace igh::io::detail
