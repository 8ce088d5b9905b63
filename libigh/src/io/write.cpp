#include "writers.hpp"

#include <algorithm>
#include <unordered_set>

namespace igh::io {
namespace detail {

void refuse(format f, std::string const& what) {
    throw input_error(std::string(name(f)) + " cannot hold " + what + "; jsonl holds any graph");
}

void require_integer_colors(format f, colored_graph const& g) {
    for (color const& c : g.colors)
        if (!c.is_integer())
            refuse(f, "the color " + repr(c));
}

bool has_parallel_edges(colored_graph const& g) {
    auto edges = g.edges;
    std::sort(edges.begin(), edges.end());
    return std::adjacent_find(edges.begin(), edges.end()) != edges.end();
}

void require_simple_edges(format f, colored_graph const& g) {
    if (has_parallel_edges(g))
        refuse(f, "parallel edges");
}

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

std::string_view header(format f) {
    if (f == format::graphml)
        return detail::graphml_header;
    return f == format::nasbench ? "{" : "";
}

std::string_view footer(format f) {
    if (f == format::graphml)
        return "</graphml>\n";
    return f == format::nasbench ? "}" : "";
}

void append(std::string& out, format f, record const& r, std::uint64_t number,
            std::string_view hash) {
    check_edges(r.graph);
    switch (f) {
    case format::jsonl:
        return detail::append_jsonl(out, r, hash);
    case format::nasbench:
        return detail::append_nasbench(out, r.graph, number, hash);
    case format::node_link:
        return detail::append_node_link(out, r);
    case format::dot:
        return detail::append_dot(out, r);
    case format::graphml:
        return detail::append_graphml(out, r, number);
    case format::digraph6:
        return detail::append_digraph6(out, r.graph);
    case format::vcolg:
        return detail::append_vcolg(out, r.graph);
    default:
        writable_format(name(f));
    }
}

} // namespace igh::io
