#include "branches.hpp"

#include "isomorphism/disjoint_sets.hpp"
#include "system/huge_pages.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace igh::detail {
namespace {

/// Turns the size of each group into its start, shifted one place up so that it can serve as a
/// cursor: when every item is placed, entry i is the start of group i.
void sizes_to_cursors(std::vector<vertex_id>& starts) {
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), vertex_id{0});
}

/// The edges that the branches keep, between positions.
std::vector<edge> telling_edges(search_graph const& g, partition const& cells,
                                std::span<vertex_id const> undecided, std::span<edge const> joins) {
    std::size_t most = 0; // The members of a cell have equal degrees.
    for (vertex_id const cell : undecided)
        most += cells.size(cell) * g.out_degree(cells.ordering()[cell]);
    std::vector<edge> edges;
    reserve_table(edges, most);
    std::vector<vertex_id> joined_from(cells.size(), cells.size());
    auto join = joins.begin();
    for (vertex_id const cell : undecided) {
        for (; join != joins.end() && join->source == cell; ++join)
            joined_from[join->target] = cell;
        for (vertex_id i = cell; i < cells.end(cell); ++i) {
            vertex_id const v = cells.ordering()[i];
            for (vertex_id const u : g.successors(v))
                if (vertex_id const to = cells.cell_of(u);
                    cells.size(to) > 1 && (u == v || joined_from[to] != cell))
                    edges.push_back({i, cells.position(u)});
        }
    }
    return edges;
}

} // namespace

branches::branches(search_graph const& g, partition const& cells, std::span<edge const> joins)
    : vertex_starts_(1) {
    assert(std::ranges::is_sorted(joins, {}, &edge::source));
    std::vector<vertex_id> undecided;
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell))
        if (cells.size(cell) > 1)
            undecided.push_back(cell);
    auto const for_each_undecided = [&](auto visit) {
        for (vertex_id const cell : undecided)
            for (vertex_id i = cell; i < cells.end(cell); ++i)
                visit(i);
    };

    edges_ = telling_edges(g, cells, undecided, joins);
    disjoint_sets connected(cells.size());
    for (auto const [source, target] : edges_)
        connected.unite(source, target);
    std::vector<membership> at; // By position.
    resize_table(at, cells.size());
    std::size_t order = 0;
    for_each_undecided([&](vertex_id i) {
        vertex_id const first = connected.find(i);
        if (first == i)
            vertex_starts_.push_back(0);
        vertex_id const branch =
            first == i ? static_cast<vertex_id>(count() - 1) : at[first].branch;
        at[i] = {branch, vertex_starts_[branch + 1]++};
        ++order;
    });
    connected = disjoint_sets();

    sizes_to_cursors(vertex_starts_);
    resize_table(vertices_, order);
    for_each_undecided(
        [&](vertex_id i) { vertices_[vertex_starts_[at[i].branch + 1]++] = cells.ordering()[i]; });
    deal_out_edges(at);
}

void branches::deal_out_edges(std::span<membership const> at) {
    auto const between_places = [&](edge e) {
        return edge{at[e.source].place, at[e.target].place};
    };
    if (count() == 1) {
        std::ranges::transform(edges_, edges_.begin(), between_places);
        edge_starts_ = {0, static_cast<vertex_id>(edges_.size())};
        return;
    }
    std::vector<edge> const given = std::exchange(edges_, {});
    edge_starts_.resize(count() + 1);
    for (edge const e : given)
        ++edge_starts_[at[e.source].branch + 1];
    sizes_to_cursors(edge_starts_);
    resize_table(edges_, given.size());
    for (edge const e : given)
        edges_[edge_starts_[at[e.source].branch + 1]++] = between_places(e);
}

} // namespace igh::detail
