#include "graph/undirected.hpp"
#include "writers.hpp"

#include <algorithm>
#include <unordered_set>

namespace igh::io {
namespace detail {

void refuse(format f, std::string const& what) {
    throw input_error(std::string(name(f)) + " cannot hold " + what + "; jsonl holds any graph");
}

bool has_parallel_edges(colored_graph const& g) {
    auto edges = g.edges;
    std::sort(edges.begin(), edges.end());
    return std::adjacent_find(edges.begin(), edges.end()) != edges.end();
}

std::vector<folded_edge> folded_edges(colored_graph const& g) {
    struct passage {
        unsigned entering = 0;
        unsigned leaving = 0;
        vertex_id target = 0;
    };
    std::vector<passage> through(std::ranges::any_of(g.colors, &color::is_edge) ? g.order() : 0);
    for (auto const [source, target] :
         std::span(g.edges).first(through.empty() ? 0 : g.edges.size())) {
        through[target].entering += g.colors[source].is_edge() ? 2 : 1;
        through[source].leaving += g.colors[target].is_edge() ? 2 : 1;
        through[source].target = target;
    }
    auto const is_folded = [&](vertex_id v) {
        return g.colors[v].is_edge() && through[v].entering == 1 && through[v].leaving == 1;
    };
    std::vector<folded_edge> edges;
    edges.reserve(g.edges.size());
    for (edge const e : g.edges) {
        if (is_folded(e.target))
            edges.push_back({{e.source, through[e.target].target}, e.target});
        else if (!is_folded(e.source))
            edges.push_back({e});
    }
    return edges;
}

written_graph::written_graph(record const& r)
    : undirected(r.undirected && !r.graph.edges.empty()), edges(folded_edges(r.graph)) {
    std::vector<bool> is_an_edge(r.graph.order());
    std::array<std::vector<std::pair<edge, color>>, 2> ways; // Forth, and back.
    for (auto const& [ends, middle] : edges) {
        if (middle)
            is_an_edge[*middle] = true;
        if (undirected && ends.source != ends.target)
            ways[ends.source < ends.target ? 0 : 1].emplace_back(
                edge{std::min(ends.source, ends.target), std::max(ends.source, ends.target)},
                middle ? r.graph.colors[*middle] : 0);
    }
    for (vertex_id v = 0; v < r.graph.order(); ++v)
        if (!is_an_edge[v])
            vertices.push_back(v);
    std::ranges::sort(ways[0]);
    std::ranges::sort(ways[1]);
    undirected &= ways[0] == ways[1];
    if (undirected)
        std::erase_if(edges, [](folded_edge const& e) { return e.ends.source > e.ends.target; });
}

std::vector<std::string> usable_names(record const& r, std::span<vertex_id const> vertices) {
    std::unordered_set<std::string_view> seen;
    if (!r.vertex_names.empty() && std::ranges::all_of(vertices, [&](vertex_id v) {
            std::string const& name = r.vertex_names[v];
            // Graphviz keeps names that start with % for itself.
            return !name.empty() && name[0] != '%' && on_one_line(name) == name &&
                   seen.insert(name).second;
        }))
        return r.vertex_names;
    std::vector<std::string> numbers(r.graph.order());
    for (std::size_t i = 0; i < vertices.size(); ++i)
        numbers[vertices[i]] = std::to_string(i);
    return numbers;
}

igh::detail::spelled_color spelled_for(std::string_view name, color const& c, bool as_text) {
    auto spelled = igh::detail::spell(c, as_text);
    if (spelled.kind.empty() && spelled.label.is_text() && spelled.label.text() == name)
        spelled.kind = "text"; // Or the label would be taken for a name.
    return spelled;
}

} // namespace detail

std::string_view header(format f, color_range colors) {
    auto* const text = detail::row_of(f).header;
    return text != nullptr ? text(colors) : "";
}

std::string_view footer(format f) {
    return detail::row_of(f).footer;
}

void append(std::string& out, format f, record const& r, std::uint64_t number,
            std::string_view hash, color_range colors) {
    using detail::held_colors;
    check_edges(r.graph);
    detail::format_row const& row = detail::row_of(f);
    if (row.append == nullptr)
        writable_format(row.name); // Throws, with the choices.
    bool const is_bare = f == format::graph6 && igh::detail::is_uncolored(r.graph);
    for (color const& c : r.graph.colors) {
        if (row.colors == held_colors::none && c != 0 && !is_bare)
            detail::refuse(f, "colors, and this graph has " + repr(c));
        if (!c.is_integer() && row.colors == held_colors::integers)
            detail::refuse(f, "the color " + repr(c));
        if (!c.is_integer() && colors == color_range::integers)
            throw input_error("the file was begun for integer colors, and this graph has " +
                              repr(c));
    }
    if (!row.parallel_edges && detail::has_parallel_edges(r.graph))
        detail::refuse(f, "parallel edges");
    row.append(out, r, {number, hash, colors});
}

} // namespace igh::io
