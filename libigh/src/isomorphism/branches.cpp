#include "branches.hpp"

#include "../system/huge_pages.hpp"
#include "disjoint_sets.hpp"

#include <algorithm>
#include <utility>

namespace igh::detail {
namespace {

/// Turns the size of each group into its start, shifted one place up so that it can serve as a
/// cursor: when every item is placed, entry i is the start of group i.
void sizes_to_cursors(std::vector<vertex_id>& starts) {
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), vertex_id{0});
}

} // namespace

/// Visits the positions of the two ends of each edge that a branch keeps.
template <class Visit>
void branches::for_each_telling_edge(Visit visit) const {
    std::vector<vertex_id> joined_from(cells_.size(), cells_.size());
    auto join = uniform_joins_.begin();
    for (vertex_id const cell : undecided_) {
        for (; join != uniform_joins_.end() && join->source == cell; ++join)
            joined_from[join->target] = cell;
        for (vertex_id i = cell; i < cells_.end(cell); ++i) {
            vertex_id const v = cells_.row()[i];
            for (vertex_id const u : g_.successors(v))
                if (vertex_id const to = cells_.cell_of(u);
                    cells_.size(to) > 1 && (u == v || joined_from[to] != cell))
                    visit(i, cells_.position(u));
        }
    }
}

branches::branches(search_graph const& g, partition const& cells, std::vector<edge> joins)
    : g_(g), cells_(cells), uniform_joins_(std::move(joins)), vertex_starts_(1), edge_starts_(1) {
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell))
        if (cells.size(cell) > 1)
            undecided_.push_back(cell);
    auto const for_each_undecided = [&](auto visit) {
        for (vertex_id const cell : undecided_)
            for (vertex_id i = cell; i < cells.end(cell); ++i)
                visit(i);
    };

    disjoint_sets connected(cells.size());
    std::vector<vertex_id> out_degree(cells.size());
    for_each_telling_edge([&](vertex_id source, vertex_id target) {
        connected.unite(source, target);
        ++out_degree[source];
    });
    resize_table(at_, cells.size());
    std::size_t order = 0;
    for_each_undecided([&](vertex_id i) {
        vertex_id const first = connected.find(i);
        if (first == i) {
            vertex_starts_.push_back(0);
            edge_starts_.push_back(0);
        }
        vertex_id const branch =
            first == i ? static_cast<vertex_id>(count() - 1) : at_[first].branch;
        at_[i] = {branch, vertex_starts_[branch + 1]++};
        edge_starts_[branch + 1] += out_degree[i];
        edge_count_ += out_degree[i];
        ++order;
    });

    sizes_to_cursors(vertex_starts_);
    resize_table(vertices_, order);
    for_each_undecided(
        [&](vertex_id i) { vertices_[vertex_starts_[at_[i].branch + 1]++] = cells.row()[i]; });
}

void branches::list_edges() {
    sizes_to_cursors(edge_starts_);
    resize_table(edges_, edge_count_);
    for_each_telling_edge([&](vertex_id source, vertex_id target) {
        edges_[edge_starts_[at_[source].branch + 1]++] = {at_[source].place, at_[target].place};
    });
}

} // namespace igh::detail
