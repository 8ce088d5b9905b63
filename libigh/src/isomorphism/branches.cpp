#include "branches.hpp"

#include "../system/huge_pages.hpp"
#include "disjoint_sets.hpp"

#include <algorithm>
#include <utility>

namespace igh::detail {
namespace {

/// Finds the pairs of cells in which every two vertices are joined alike. Loops do not count.
class uniform_joins {
public:
    uniform_joins(adjacency const& g, partition const& cells)
        : g_(g), cells_(cells), degree_(cells.size()), multiplicity_(cells.size()) {}

    void append_from(vertex_id cell, std::vector<edge>& joins) {
        auto const members = cells_.members(cell);
        // A join can be uniform only if the degree is a multiple of the targets. `degree_` stays
        // above 0 for the target cells that have not been refuted.
        for_each_target(members[0], [&](vertex_id, vertex_id to) { ++degree_[to]; });
        bool candidates = false;
        for_each_target(members[0], [&](vertex_id, vertex_id to) {
            if (degree_[to] % targets(cell, to) != 0)
                degree_[to] = 0;
            candidates = candidates || degree_[to] != 0;
        });
        if (!candidates)
            return;
        for (vertex_id const v : members)
            refute_by(v, cell);
        for_each_target(members[0], [&](vertex_id, vertex_id to) {
            if (std::exchange(degree_[to], 0) != 0)
                joins.push_back({cell, to});
        });
    }

private:
    vertex_id targets(vertex_id from, vertex_id to) const {
        return cells_.size(to) - (from == to ? 1 : 0);
    }

    /// The undecided successors of `v` other than itself, with their cells.
    template <class Visit>
    void for_each_target(vertex_id v, Visit visit) const {
        for (vertex_id const u : g_.successors(v))
            if (u != v && cells_.size(cells_.cell_of(u)) > 1)
                visit(u, cells_.cell_of(u));
    }

    void refute_by(vertex_id v, vertex_id cell) {
        vertex_id within = 0; // Loops let this differ between the members of a stable cell.
        for_each_target(v, [&](vertex_id u, vertex_id to) {
            ++multiplicity_[u];
            within += to == cell ? 1 : 0;
        });
        if (within != degree_[cell])
            degree_[cell] = 0;
        for_each_target(v, [&](vertex_id u, vertex_id to) {
            if (std::uint64_t{multiplicity_[u]} * targets(cell, to) != degree_[to])
                degree_[to] = 0;
        });
        for_each_target(v, [&](vertex_id u, vertex_id) { multiplicity_[u] = 0; });
    }

    adjacency const& g_;
    partition const& cells_;
    std::vector<vertex_id> degree_;
    std::vector<vertex_id> multiplicity_;
};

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

branches::branches(adjacency const& g, partition const& cells)
    : g_(g), cells_(cells), vertex_starts_(1), edge_starts_(1) {
    uniform_joins finder(g, cells);
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell)) {
        if (cells.size(cell) > 1) {
            undecided_.push_back(cell);
            finder.append_from(cell, uniform_joins_);
        }
    }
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

bool branches::is_whole() const {
    return count() == 1 && vertex_count() == g_.order() && edge_count_ == g_.edge_count();
}

void branches::list_edges() {
    sizes_to_cursors(edge_starts_);
    resize_table(edges_, edge_count_);
    for_each_telling_edge([&](vertex_id source, vertex_id target) {
        edges_[edge_starts_[at_[source].branch + 1]++] = {at_[source].place, at_[target].place};
    });
}

} // namespace igh::detail
