#include "sparser_graphs.hpp"

#include <utility>

namespace igh::detail {
namespace {

/// The pairs of cells with at least half of the possible edges, by ascending source.
std::vector<edge> dense_joins(search_graph const& g, partition const& cells) {
    std::vector<edge> joins;
    std::vector<vertex_id> degree(cells.size());
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell)) {
        auto const successors = g.successors(cells.ordering()[cell]);
        for (vertex_id const u : successors)
            ++degree[cells.cell_of(u)];
        for (vertex_id const u : successors)
            if (vertex_id const to = cells.cell_of(u);
                2 * std::size_t{std::exchange(degree[to], 0)} >= cells.size(to))
                joins.push_back({cell, to});
    }
    return joins;
}

bool could_hold_most_edges(std::span<edge const> joins, search_graph const& g,
                           partition const& cells) {
    std::size_t pairs = 0;
    for (auto const [from, to] : joins)
        pairs += std::size_t{cells.size(from)} * cells.size(to);
    return pairs > g.edge_count() / 2;
}

/// The edges outside the joins, which must ascend by source.
std::vector<edge> edges_outside(std::span<edge const> joins, search_graph const& g,
                                partition const& cells) {
    std::vector<edge> edges;
    std::vector<vertex_id> joined_from(cells.size(), cells.size());
    for (vertex_id const v : cells.ordering()) {
        for (; !joins.empty() && joins[0].source == cells.cell_of(v); joins = joins.subspan(1))
            joined_from[joins[0].target] = joins[0].source;
        for (vertex_id const u : g.successors(v))
            if (joined_from[cells.cell_of(u)] != cells.cell_of(v))
                edges.push_back({v, u});
    }
    return edges;
}

std::unique_ptr<search_graph> graph_of(std::size_t order, std::span<edge const> edges) {
    auto g = std::make_unique<search_graph>();
    g->assign(order, edges);
    return g;
}

} // namespace

std::unique_ptr<search_graph> without_joins(search_graph const& g, partition const& cells,
                                            std::span<edge const> joins) {
    std::vector<edge> between(joins.begin(), joins.end());
    std::erase_if(between, [](edge join) { return join.source == join.target; });
    if (!could_hold_most_edges(between, g, cells))
        return nullptr;
    return graph_of(g.order(), edges_outside(between, g, cells));
}

std::unique_ptr<search_graph> complement_dense_joins(search_graph const& g,
                                                     partition const& cells) {
    auto const joins = dense_joins(g, cells);
    if (!could_hold_most_edges(joins, g, cells))
        return nullptr;
    std::vector<edge> edges = edges_outside(joins, g, cells);
    std::vector<vertex_id> last_source(g.order(), cells.size());
    for (std::size_t first = 0, end = 0; first < joins.size(); first = end) {
        while (end < joins.size() && joins[end].source == joins[first].source)
            ++end;
        for (vertex_id const v : cells.members(joins[first].source)) {
            for (vertex_id const u : g.successors(v))
                if (std::exchange(last_source[u], v) == v)
                    return nullptr;
            for (edge const join : std::span(joins).subspan(first, end - first))
                for (vertex_id const u : cells.members(join.target))
                    if (last_source[u] != v)
                        edges.push_back({v, u});
        }
    }
    return graph_of(g.order(), edges);
}

} // namespace igh::detail
