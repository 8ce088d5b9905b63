#include "undirected.hpp"

#include <boost/sort/spreadsort/integer_sort.hpp>

#include <algorithm>
#include <iterator>

namespace igh::detail {

void sort_edges(std::vector<edge>& edges) {
    boost::sort::spreadsort::integer_sort(edges.begin(), edges.end(), [](edge e, unsigned shift) {
        return (std::uint64_t{e.source} << 32 | e.target) >> shift;
    });
}

std::vector<edge> reversed(std::vector<edge> edges) {
    for (edge& e : edges)
        std::swap(e.source, e.target);
    sort_edges(edges);
    return edges;
}

std::optional<edge> one_way_edge(colored_graph const& g) {
    std::vector<edge> forward = g.edges;
    sort_edges(forward);
    std::vector<edge> const backward = reversed(g.edges);
    auto const [ahead, back] = std::ranges::mismatch(forward, backward);
    if (ahead == forward.end())
        return std::nullopt;
    return *ahead < *back ? *ahead : edge{back->target, back->source};
}

std::vector<edge> undirected_edges(colored_graph const& g) {
    std::vector<edge> edges;
    std::ranges::copy_if(g.edges, std::back_inserter(edges),
                         [](edge e) { return e.source <= e.target; });
    return edges;
}

std::string obstacle_to_simple_graph(colored_graph const& g) {
    if (auto const e = one_way_edge(g))
        return "the directed edge " + std::to_string(e->source) + " -> " +
               std::to_string(e->target);
    std::vector<edge> edges = undirected_edges(g);
    for (auto const [source, target] : edges)
        if (source == target)
            return "a loop at " + std::to_string(source);
    std::ranges::sort(edges);
    return std::ranges::adjacent_find(edges) != edges.end() ? "parallel edges" : "";
}

bool is_uncolored(colored_graph const& g) {
    return std::ranges::all_of(
        g.colors, [&](color const& c) { return c == g.colors[0] && (c == 0 || c == ""); });
}

} // namespace igh::detail
