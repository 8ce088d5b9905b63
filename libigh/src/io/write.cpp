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

// Where edges have become vertices, the graph of an undirected file has one-way edges.
written_edges::written_edges(record const& r)
    : undirected(r.undirected && !r.graph.edges.empty() && !igh::detail::one_way_edge(r.graph)),
      list(undirected ? igh::detail::undirected_edges(r.graph) : r.graph.edges) {}

std::vector<std::string> usable_names(record const& r) {
    std::unordered_set<std::string_view> seen;
    if (!r.vertex_names.empty() &&
        std::all_of(r.vertex_names.begin(), r.vertex_names.end(), [&](std::string const& name) {
            // Graphviz keeps names that start with % for itself.
            return !name.empty() && name[0] != '%' && on_one_line(name) == name &&
                   seen.insert(name).second;
        }))
        return r.vertex_names;
    std::vector<std::string> numbers(r.graph.order());
    for (std::size_t v = 0; v < numbers.size(); ++v)
        numbers[v] = std::to_string(v);
    return numbers;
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
