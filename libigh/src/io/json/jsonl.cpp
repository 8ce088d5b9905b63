#include "io/writers.hpp"
#include "json.hpp"
#include "report/text.hpp"
#include "value.hpp"

namespace igh::io::detail {
namespace {

color parse_color(json_value value, input_file& in) {
    auto const on_edge = value.is_object() ? member(value, "edge") : std::nullopt;
    if (on_edge && simdjson::dom::object(value).size() > 1)
        in.warn_of_loss("edge color", "of the color " + shown(value) +
                                          R"(, only "edge" counts; use node-link for attributes)");
    auto c = scalar_color(on_edge.value_or(value));
    if (!c)
        throw input_error("a color should be a number or a text, not " + shown(value));
    return on_edge ? color::of_edge(std::move(*c)) : std::move(*c);
}

} // namespace

void parse_jsonl(json_value colors, json_value edges, input_file& in, colored_graph& g) {
    auto const color_list = as_array(colors, R"("colors")");
    auto const edge_list = as_array(edges, R"("edges")");
    check_size(length(color_list), length(edge_list));
    for (json_value const value : color_list)
        g.colors.push_back(parse_color(value, in));
    for (json_value const value : edge_list) {
        auto const vertex = [&](json_value end) {
            double number = -1;
            if (end.get(number) != simdjson::SUCCESS)
                throw input_error("the ends of an edge should be numbers, not " + shown(value));
            if (number < 0 || number >= static_cast<double>(g.order()) ||
                number != static_cast<vertex_id>(number))
                throw input_error("edge " + shown(value) + " names a missing vertex: there are " +
                                  std::to_string(g.order()) + ", numbered from 0");
            return static_cast<vertex_id>(number);
        };
        simdjson::dom::array pair;
        if (value.get(pair) != simdjson::SUCCESS || pair.size() != 2)
            throw input_error("an edge should be [source, target], not " + shown(value));
        g.edges.push_back({vertex(*pair.begin()), vertex(*++pair.begin())});
    }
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
    for (color const& c : r.graph.colors)
        report::append_json_color(out += &c == r.graph.colors.data() ? "" : ",", c);
    out += R"(],"edges":[)";
    for (edge const& e : r.graph.edges) {
        append_number(out += &e == r.graph.edges.data() ? "[" : ",[", e.source);
        append_number(out += ',', e.target);
        out += ']';
    }
    bool const is_marked = r.undirected && written_edges(r).undirected &&
                           r.fields.find(R"(,"undirected":)") == std::string::npos;
    out.append(is_marked ? R"(],"undirected":true)" : "]").append(r.fields) += "}\n";
}

} // namespace igh::io::detail
