#include "dot.hpp"
#include "io/graphml/xml.hpp"
#include "system/child_process.hpp"
#include "system/option_names.hpp"

#include <igh/io/draw.hpp>

#include <array>
#include <map>
#include <sstream>

namespace igh::io {
namespace {

using detail::dot_label;

/// With the ink that reads best on each. Past these, the outline changes too.
constexpr std::array<std::array<char const*, 2>, 7> palette{{{"#56B4E9", "black"},
                                                             {"#E69F00", "black"},
                                                             {"#009E73", "white"},
                                                             {"#F0E442", "black"},
                                                             {"#0072B2", "white"},
                                                             {"#D55E00", "white"},
                                                             {"#CC79A7", "black"}}};

std::string text_of(color const& c) {
    if (c.is_edge())
        return text_of(c.edge_label());
    if (c == input_color || c == output_color)
        return c == input_color ? "input" : "output";
    return c.is_text() ? c.text() : repr(c);
}

/// Line breaks stay. Other control characters, and those that XML cannot have, are spelled out.
std::string visible(std::string_view text) {
    std::string shown;
    for (std::size_t first = 0, end = 0; end != std::string::npos; first = end + 1) {
        end = text.find('\n', first);
        std::string_view const line = text.substr(first, end - first);
        shown.append(first == 0 ? "" : "\n") +=
            detail::xml::can_hold(line) ? on_one_line(line) : repr(line);
    }
    return shown;
}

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

std::string as_dot(std::span<record const> graphs, bool raster) {
    auto const styles = styles_of(graphs);
    std::string dot = std::string("digraph graphs {\n") + (raster ? "dpi=144;" : "") + R"(
        graph [fontname="Helvetica", fontsize=12, labelloc=b, ranksep=0.35, nodesep=0.3, pencolor=transparent];
        node [fontname="Helvetica", fontsize=12, shape=box, style="rounded,filled", width=0.4, height=0.3];
        edge [arrowsize=0.7];
    )";
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        record const& r = graphs[i];
        bool const uncolored =
            std::ranges::all_of(r.graph.colors, [](color const& c) { return c == 0; });
        auto const id = [i](vertex_id v) {
            return 'g' + std::to_string(i) + 'v' + std::to_string(v);
        };
        dot += "subgraph cluster" + std::to_string(i) + " {\nlabel=" + dot_label(visible(r.label)) +
               ";\n";
        for (vertex_id v = 0; v < r.graph.order(); ++v) {
            color const& c = r.graph.colors[v];
            // Where colors say nothing, the names are what a reader looks for.
            bool const named = !r.vertex_names.empty() && (uncolored || c == "");
            dot += id(v) + " [label=" + dot_label(visible(named ? r.vertex_names[v] : text_of(c))) +
                   ", " + styles.at(c) + "];\n";
        }
        if (r.graph.order() == 0)
            dot += id(0) + " [label=\"(empty)\", shape=plaintext, style=solid];\n";
        for (auto const [source, target] : r.graph.edges)
            dot += id(source) + " -> " + id(target) + ";\n";
        dot += "}\n";
    }
    return dot += "}\n";
}

} // namespace

std::string draw(std::span<record const> graphs, std::string_view picture_format,
                 std::chrono::duration<double> time_limit) {
    if (picture_format != "svg" && picture_format != "png" && picture_format != "pdf")
        throw input_error("cannot draw a picture as " + repr(picture_format) +
                          "; choose from svg, png, pdf");
    std::size_t size = 0;
    for (record const& r : graphs) {
        check_edges(r.graph);
        size += drawn_size(r.graph);
    }
    if (size > max_drawn_size)
        throw limit_error("a picture is limited to " + std::to_string(max_drawn_size) +
                          " vertices and edges; draw fewer graphs, or convert them to DOT");

    using outcome = igh::detail::child_outcome;
    auto result = igh::detail::run_child({"dot", "-T" + std::string(picture_format)},
                                         as_dot(graphs, picture_format == "png"), {time_limit});
    if (result.outcome == outcome::not_started)
        throw error("drawing needs Graphviz's program dot, which is not on the PATH; install the "
                    "package graphviz (on Debian and Ubuntu: apt install graphviz)");
    if (result.outcome == outcome::out_of_time) {
        std::ostringstream message;
        message << "dot did not lay the picture out within the time limit of " << time_limit.count()
                << " s; raise " << igh::detail::option("time_limit")
                << ", draw fewer graphs, or convert them to DOT";
        throw limit_error(message.str());
    }
    if (result.outcome != outcome::succeeded || result.output.empty())
        throw error("dot could not draw the picture: " + on_one_line(result.complaint()));
    if (picture_format == "svg" && !detail::xml::is_well_formed(result.output))
        throw error("dot wrote an SVG that is not well-formed XML; draw a PNG or a PDF");
    return std::move(result.output);
}

} // namespace igh::io
