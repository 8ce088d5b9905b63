#include "renumbering.hpp"

#include "../system/huge_pages.hpp"

#include <algorithm>
#include <numeric>

namespace igh::detail {

void sorted_edges(search_graph const& g, std::vector<vertex_id> const& row,
                  std::vector<edge>& edges, std::vector<vertex_id>& workspace) {
    auto const order = static_cast<vertex_id>(row.size());
    resize_table(workspace, 2 * row.size());
    resize_table(edges, g.edge_count());
    auto const position = std::span(workspace).first(order);
    auto const next_edge = std::span(workspace).last(order);
    for (vertex_id i = 0; i < order; ++i)
        position[row[i]] = i;
    for (vertex_id v = 0; v < order; ++v)
        next_edge[position[v]] = static_cast<vertex_id>(g.out_degree(v));
    std::exclusive_scan(next_edge.begin(), next_edge.end(), next_edge.begin(), vertex_id{0});

    bool const fits_cache = order < 1U << 14;
    bool const has_long_lists = g.edge_count() > 4 * row.size();
    if (fits_cache || has_long_lists) {
        // The targets come in order, so each source's edges do.
        for (vertex_id target = 0; target < order; ++target)
            for (vertex_id const u : g.predecessors(row[target]))
                edges[next_edge[position[u]]++] = {position[u], target};
        return;
    }
    // A large sparse graph is better read in its own order, where no access waits for another.
    for (vertex_id v = 0; v < order; ++v)
        for (vertex_id const u : g.successors(v))
            edges[next_edge[position[v]]++] = {position[v], position[u]};
    for (vertex_id i = 0, first = 0; i < order; first = next_edge[i++])
        if (next_edge[i] - first > 1)
            std::sort(edges.begin() + first, edges.begin() + next_edge[i],
                      [](edge a, edge b) { return a.target < b.target; });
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
    for (auto const [v, image] : moves)
        image_[v] = image;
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
