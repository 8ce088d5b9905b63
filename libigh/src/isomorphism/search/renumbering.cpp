#include "renumbering.hpp"

#include "system/huge_pages.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace igh::detail {

void sorted_edges(search_graph const& g, std::span<vertex_id const> ordering,
                  std::vector<edge>& edges, std::vector<vertex_id>& workspace) {
    auto const order = static_cast<vertex_id>(ordering.size());
    resize_table(workspace, 2 * ordering.size());
    resize_table(edges, g.edge_count());
    auto const position = std::span(workspace).first(order);
    auto const next_edge = std::span(workspace).last(order);
    for (vertex_id i = 0; i < order; ++i)
        position[ordering[i]] = i;
    for (vertex_id v = 0; v < order; ++v)
        next_edge[position[v]] = static_cast<vertex_id>(g.out_degree(v));
    std::exclusive_scan(next_edge.begin(), next_edge.end(), next_edge.begin(), vertex_id{0});
    // The targets come in order, so each source's edges do.
    for (vertex_id target = 0; target < order; ++target)
        for (vertex_id const u : g.predecessors(ordering[target]))
            edges[next_edge[position[u]]++] = {position[u], target};
}

void sorted_edges(std::span<edge const> given, std::span<vertex_id const> ordering,
                  std::vector<edge>& edges, table_block& workspace) {
    auto const [position, next_from, next_to, by_target] =
        workspace.divide<vertex_id, vertex_id, vertex_id, edge>(ordering.size(), ordering.size(),
                                                                ordering.size(), given.size());
    for (vertex_id i = 0; i < ordering.size(); ++i)
        position[ordering[i]] = i;
    std::ranges::fill(next_from, 0);
    std::ranges::fill(next_to, 0);
    resize_table(edges, given.size());
    for (std::size_t i = 0; i < given.size(); ++i) {
        edge const e = edges[i] = {position[given[i].source], position[given[i].target]};
        ++next_from[e.source];
        ++next_to[e.target];
    }
    for (auto const next : {next_from, next_to})
        std::exclusive_scan(next.begin(), next.end(), next.begin(), vertex_id{0});
    for (edge const e : edges)
        by_target[next_to[e.target]++] = e;
    for (edge const e : by_target)
        edges[next_from[e.source]++] = e;
}

std::vector<edge> moves_between(std::span<vertex_id const> from, std::span<vertex_id const> to) {
    assert(from.size() == to.size());
    std::size_t count = 0;
    for (std::size_t i = 0; i < from.size(); ++i)
        count += from[i] != to[i] ? 1 : 0;
    std::vector<edge> moves(count);
    for (std::size_t i = 0, filled = 0; filled < count; ++i) {
        moves[filled] = {from[i], to[i]};
        filled += from[i] != to[i] ? 1 : 0;
    }
    return moves;
}

automorphism_test::automorphism_test(search_graph const& g)
    : g_(g), image_(g.order()), surplus_(g.order()) {
    std::iota(image_.begin(), image_.end(), 0);
}

bool automorphism_test::maps_onto(std::span<vertex_id const> from, std::span<vertex_id const> to) {
    if (from.size() != to.size())
        return false;
    for (vertex_id const u : from)
        ++surplus_[image_[u]];
    std::int32_t signs = 0;
    for (vertex_id const u : to)
        signs |= --surplus_[u];
    if (signs >= 0)
        return true;
    for (std::size_t i = 0; i < from.size(); ++i)
        surplus_[image_[from[i]]] = surplus_[to[i]] = 0;
    return false;
}

bool automorphism_test::operator()(std::span<edge const> moves) {
    for (auto const [v, image] : moves) {
        assert(image_[v] == v); // No vertex moves twice, and the last call cleaned up.
        image_[v] = image;
    }
    auto const keeps_successors = [&](vertex_id v) {
        return maps_onto(g_.successors(v), g_.successors(image_[v]));
    };
    bool kept = true;
    if (g_.dense() != nullptr && g_.dense()->rows_beat_lists_of(moves.size())) {
        kept = g_.dense()->is_kept_by(image_);
    } else if (2 * moves.size() > g_.order()) {
        for (vertex_id v = 0; kept && v < g_.order(); ++v)
            kept = keeps_successors(v);
    } else {
        kept = std::ranges::all_of(moves, [&](edge move) {
            return keeps_successors(move.source) &&
                   maps_onto(g_.predecessors(move.source), g_.predecessors(move.target));
        });
    }
    for (edge const move : moves)
        image_[move.source] = move.source;
    return kept;
}

} // namespace igh::detail
