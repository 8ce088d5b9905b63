// In a stable partition, all members of a cell have telling edges to the same other cells. So the
// cells fall into linked groups, which one member of each shows, and every branch meets all cells
// of its group. One large branch then decides for the group, and a walk can stop at the limit.

#include "large_branches.hpp"

#include <algorithm>
#include <utility>

namespace igh::detail {
namespace {

class telling_walk {
public:
    telling_walk(search_graph const& g, partition const& cells, std::span<edge const> joins)
        : g_(g),
          cells_(cells),
          joins_(joins.begin(), joins.end()),
          has_join_(cells.size()),
          is_reached_(cells.size()) {
        std::ranges::sort(joins_);
        for (auto const [from, to] : joins)
            has_join_[from] = has_join_[to] = 1;
    }

    /// The cells that are linked with this one, itself included. None if they have been given
    /// before.
    std::span<vertex_id const> group_of(vertex_id start) {
        is_grouped_.resize(cells_.size());
        group_.assign(std::exchange(is_grouped_[start], 1) == 0 ? 1 : 0, start);
        for (std::size_t i = 0; i < group_.size(); ++i)
            for_each_telling(
                cells_.ordering()[group_[i]],
                [&](vertex_id u) { return is_grouped_[cells_.cell_of(u)] == 0; },
                [&](vertex_id u) {
                    is_grouped_[cells_.cell_of(u)] = 1;
                    group_.push_back(cells_.cell_of(u));
                });
        return group_;
    }

    /// Whether the branch of `start` has more than `limit` vertices. It is false for a branch that
    /// has been walked before.
    bool exceeds(vertex_id start, std::size_t limit) {
        reached_.assign(std::exchange(is_reached_[start], 1) == 0 ? 1 : 0, start);
        for (std::size_t i = 0; i < reached_.size() && reached_.size() <= limit; ++i)
            for_each_telling(
                reached_[i], [&](vertex_id u) { return is_reached_[u] == 0; },
                [&](vertex_id u) {
                    is_reached_[u] = 1;
                    reached_.push_back(u);
                });
        return reached_.size() > limit;
    }

private:
    template <class IsWanted, class Visit>
    void for_each_telling(vertex_id v, IsWanted is_wanted, Visit visit) const {
        vertex_id const own = cells_.cell_of(v);
        auto const tells = [&](vertex_id other, edge join) {
            return cells_.size(other) > 1 &&
                   (has_join_[own] == 0 || !std::ranges::binary_search(joins_, join));
        };
        for (vertex_id const u : g_.successors(v))
            if (is_wanted(u) && tells(cells_.cell_of(u), {own, cells_.cell_of(u)}))
                visit(u);
        for (vertex_id const u : g_.predecessors(v))
            if (is_wanted(u) && tells(cells_.cell_of(u), {cells_.cell_of(u), own}))
                visit(u);
    }

    search_graph const& g_;
    partition const& cells_;
    std::vector<edge> joins_;
    std::vector<std::uint8_t> has_join_;
    std::vector<std::uint8_t> is_reached_;
    std::vector<std::uint8_t> is_grouped_;
    std::vector<vertex_id> reached_;
    std::vector<vertex_id> group_;
};

} // namespace

bool is_one_branch(search_graph const& g, partition const& cells, std::span<edge const> joins) {
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell))
        if (cells.size(cell) == 1)
            return false;
    return joins.empty() && telling_walk(g, cells, joins).exceeds(0, g.order() - 1);
}

std::vector<position_range> cells_of_large_branches(search_graph const& g, partition const& cells,
                                                    std::span<edge const> joins,
                                                    std::size_t limit) {
    telling_walk walk(g, cells, joins);
    std::vector<bool> is_open(cells.size());
    std::vector<position_range> open;
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell)) {
        if (cells.size(cell) == 1)
            continue;
        auto const group = walk.group_of(cell);
        std::size_t size = 0;
        for (vertex_id const member : group)
            size += cells.size(member);
        if (size > limit && std::ranges::any_of(cells.members(cell), [&](vertex_id v) {
                return walk.exceeds(v, limit);
            }))
            for (vertex_id const member : group)
                is_open[member] = true;
        if (!is_open[cell])
            continue;
        if (open.empty() || open.back().end < cell)
            open.push_back({cell, cell});
        open.back().end = cells.end(cell);
    }
    return open;
}

} // namespace igh::detail
