#include "color_parts.hpp"
#include "graphviz.hpp"
#include "io/formats/graphml/xml.hpp"
#include "io/writer/writers.hpp"
#include "outline.hpp"

#include <igh/io/draw.hpp>

#include <array>
#include <map>
#include <set>

namespace igh::io {
namespace {

using show::dot_label;
using show::text_of;

/// With the ink that reads best on each. Past these, the outline changes too.
constexpr std::array<std::array<char const*, 2>, 7> palette{{{"#56B4E9", "black"},
                                                             {"#E69F00", "black"},
                                                             {"#009E73", "white"},
                                                             {"#F0E442", "black"},
                                                             {"#0072B2", "white"},
                                                             {"#D55E00", "white"},
                                                             {"#CC79A7", "black"}}};

std::map<color, std::string> styles_of(std::span<record const> graphs) {
    std::map<color, std::string> styles;
    for (record const& r : graphs)
        for (color const& c : r.graph.colors)
            styles.try_emplace(c);
    std::size_t used = 0;
    for (auto& [c, style] : styles) {
        if (c.is_edge()) {
            style = "shape=plaintext, style=solid";
        } else if (text_of(c) == "input" || text_of(c) == "output") {
            style = "fillcolor=white";
        } else {
            auto const [fill, ink] = palette[used % palette.size()];
            style = std::string("fillcolor=\"") + fill + "\", fontcolor=" + ink +
                    ", peripheries=" + std::to_string(1 + used / palette.size() % 3);
            ++used;
        }
    }
    return styles;
}

using labeled_edge = std::pair<edge, std::optional<color>>;

std::vector<labeled_edge> edges_of(record const& r) {
    std::vector<labeled_edge> edges;
    for (auto const& [ends, middle] : detail::written_graph(r).edges)
        edges.emplace_back(ends, middle ? std::optional(r.graph.colors[*middle]) : std::nullopt);
    return edges;
}

/// With `are_rewired`, there are two graphs, and the edges that the other one lacks are marked.
std::string as_dot(std::span<record const> graphs, bool are_rewired) {
    auto const styles = styles_of(graphs);
    std::string dot;
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        record const& r = graphs[i];
        detail::written_graph const g(r);
        bool const uncolored =
            std::ranges::all_of(g.vertices, [&](vertex_id v) { return r.graph.colors[v] == 0; });
        auto const id = [i](vertex_id v) {
            return 'g' + std::to_string(i) + 'v' + std::to_string(v);
        };
        dot += "subgraph cluster" + std::to_string(i) + " {\nlabel=" + dot_label(r.label) + ";\n";
        for (vertex_id const v : g.vertices) {
            color const& c = r.graph.colors[v];
            // Where colors say nothing, the names are what a reader looks for.
            bool const named = !r.vertex_names.empty() && (uncolored || c == "");
            dot += id(v) + " [label=" + dot_label(named ? r.vertex_names[v] : text_of(c)) + ", " +
                   styles.at(c) + "];\n";
        }
        if (r.graph.order() == 0)
            dot += id(0) + " [label=\"(empty)\", shape=plaintext, style=solid];\n";
        std::multiset<labeled_edge> others;
        if (are_rewired)
            std::ranges::move(edges_of(graphs[1 - i]), std::inserter(others, others.end()));
        for (labeled_edge const& e : edges_of(r)) {
            auto const& [ends, label] = e;
            bool const is_marked = are_rewired && others.extract(e).empty();
            dot += id(ends.source) + " -> " + id(ends.target) +
                   (g.undirected ? " [dir=none]" : "") +
                   (label ? " [label=" + dot_label(text_of(*label)) + ']' : "") +
                   (is_marked ? R"( [color="#D55E00", penwidth=3])" : "") + ";\n";
        }
        dot += "}\n";
    }
    return dot;
}

std::string picture_of(std::span<record const> graphs, std::string_view picture_format,
                       std::chrono::duration<double> time_limit, bool are_rewired) {
    show::check_picture_format(picture_format);
    std::size_t size = 0;
    for (record const& r : graphs) {
        check_edges(r.graph);
        size += drawn_size(r.graph);
    }
    if (record const* const r = graphs.data(); size > max_drawn_size && graphs.size() == 1)
        return show::outline({r->graph, r->label, r->vertex_names, r->model_level.has_value()})
            .picture(picture_format, time_limit);
    if (size > max_drawn_size)
        throw limit_error("a picture of several graphs is limited to " +
                          std::to_string(max_drawn_size) +
                          " vertices and edges; draw fewer graphs, or convert them to DOT");

    std::string picture = show::lay_out(as_dot(graphs, are_rewired), picture_format, time_limit);
    if (picture_format == "svg" && !detail::xml::is_well_formed(picture))
        throw error("dot wrote an SVG that is not well-formed XML; draw a PNG or a PDF");
    return picture;
}

} // namespace

std::string draw(std::span<record const> graphs, std::string_view picture_format,
                 std::chrono::duration<double> time_limit) {
    return picture_of(graphs, picture_format, time_limit, false);
}

std::string draw_rewired(std::span<record const, 2> pair, std::string_view picture_format) {
    return picture_of(pair, picture_format, default_drawing_time, true);
}

} // namespace igh::io
