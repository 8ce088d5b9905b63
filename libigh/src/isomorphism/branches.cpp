#include "branches.hpp"

#include "disjoint_sets.hpp"

#include <algorithm>

namespace igh::detail {
namespace {

/// Lists the edges that matter, between positions.
class telling_edges {
public:
    telling_edges(adjacency const& g, partition const& cells)
        : g_(g), cells_(cells), degree_(cells.size()), multiplicity_(cells.size()) {}

    void append_from(vertex_id cell, std::vector<edge>& edges) {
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
        if (candidates)
            for (vertex_id const v : members)
                refute_by(v, cell);

        for (vertex_id const v : members)
            for (vertex_id const u : g_.successors(v))
                if (vertex_id const to = cells_.cell_of(u);
                    cells_.size(to) > 1 && (u == v || degree_[to] == 0))
                    edges.push_back({cells_.position(v), cells_.position(u)});
        for_each_target(members[0], [&](vertex_id, vertex_id to) { degree_[to] = 0; });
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

branches::branches(adjacency const& g, partition const& cells) : vertex_starts_(1) {
    std::vector<vertex_id> undecided; // Positions, ascending.
    std::vector<edge> edges;
    telling_edges telling(g, cells);
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell)) {
        if (cells.size(cell) == 1)
            continue;
        telling.append_from(cell, edges);
        for (vertex_id i = cell; i < cells.end(cell); ++i)
            undecided.push_back(i);
    }

    disjoint_sets connected(cells.size());
    for (auto const [source, target] : edges)
        connected.unite(source, target);
    struct membership {
        vertex_id branch;
        vertex_id place;
    };
    std::vector<membership> at(cells.size());
    for (vertex_id const i : undecided) {
        vertex_id const first = connected.find(i);
        if (first == i)
            vertex_starts_.push_back(0);
        vertex_id const branch =
            first == i ? static_cast<vertex_id>(count() - 1) : at[first].branch;
        at[i] = {branch, vertex_starts_[branch + 1]++};
    }

    sizes_to_cursors(vertex_starts_);
    vertices_.resize(undecided.size());
    for (vertex_id const i : undecided)
        vertices_[vertex_starts_[at[i].branch + 1]++] = cells.row()[i];

    edge_starts_.resize(vertex_starts_.size());
    for (edge const e : edges)
        ++edge_starts_[at[e.source].branch + 1];
    sizes_to_cursors(edge_starts_);
    edges_.resize(edges.size());
    for (auto const [source, target] : edges)
        edges_[edge_starts_[at[source].branch + 1]++] = {at[source].place, at[target].place};
}

} // namespace igh::detail
