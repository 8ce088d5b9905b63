#include "short_cycles.hpp"

#include <igh/digest/mix.hpp>

namespace igh::detail {
namespace {

/// The search soon tries all of a smaller cell.
constexpr std::size_t least_members = 32;
constexpr std::size_t most_cells = 4;

/// Counting may take so many steps for each vertex and each edge of the graph.
constexpr std::size_t most_steps_per_item = 100;

class two_steps {
public:
    /// If walks from `like` take too many steps, they end after one. That still shows parallel
    /// edges.
    two_steps(search_graph const& g, partition const& cells, vertex_id like, std::size_t most_steps)
        : g_(g), cells_(cells), walks_(g.order()), goes_on_(steps_from(like) <= most_steps) {}

    std::uint64_t operator()(vertex_id v) {
        auto const reach = [&](vertex_id u, std::uint64_t walk) {
            if (walks_[u] == 0)
                reached_.push_back(u);
            walks_[u] += walk;
        };
        for (unsigned first = 0; first < 2; ++first) {
            for (vertex_id const middle : neighbors(v, first)) {
                reach(middle, first + 1);
                vertex_id const cell = cells_.cell_of(middle);
                for (unsigned second = 0; goes_on_ && second < 2 && cells_.size(cell) > 1; ++second)
                    for (auto const walk = mix(cell, 2 * first + second) >> 32 | 1;
                         vertex_id const u : neighbors(middle, second))
                        reach(u, walk);
            }
        }
        std::uint64_t sum = walks_[v];
        for (vertex_id const u : reached_)
            sum += mix(std::exchange(walks_[u], 0) + (std::uint64_t{cells_.cell_of(u)} << 40));
        reached_.clear();
        return sum;
    }

private:
    std::size_t steps_from(vertex_id v) const {
        std::size_t steps = 0;
        for (unsigned side = 0; side < 2; ++side)
            for (vertex_id const middle : neighbors(v, side))
                steps += cells_.size(cells_.cell_of(middle)) > 1
                             ? g_.out_degree(middle) + g_.in_degree(middle)
                             : 1;
        return steps;
    }

    std::span<vertex_id const> neighbors(vertex_id v, unsigned side) const {
        return side == 0 ? g_.successors(v) : g_.predecessors(v);
    }

    search_graph const& g_;
    partition const& cells_;
    std::vector<std::uint64_t> walks_; // A sum over those that end in each vertex.
    std::vector<vertex_id> reached_;
    bool goes_on_;
};

bool split_by(auto&& hash_of, vertex_id cell, search_graph const& g, partition& cells) {
    std::vector<std::pair<std::uint64_t, vertex_id>> hashed;
    for (vertex_id const v : cells.members(cell))
        hashed.emplace_back(hash_of(v), v);
    if (std::ranges::all_of(hashed, [&](auto const& h) { return h.first == hashed[0].first; }))
        return false;
    std::ranges::sort(hashed);
    std::vector<vertex_id> ordering = cells.ordering();
    std::vector<bool> starts_cell(ordering.size());
    for (vertex_id first = 0; first < cells.size(); first = cells.end(first))
        starts_cell[first] = true;
    for (std::size_t i = 0; i < hashed.size(); ++i) {
        ordering[cell + i] = hashed[i].second;
        starts_cell[cell + i] = i == 0 || hashed[i].first != hashed[i - 1].first;
    }
    cells.assign(ordering, [&](vertex_id i) { return starts_cell[i]; });
    cells.refine(g);
    return true;
}

bool split_cell(vertex_id cell, search_graph const& g, partition& cells) {
    std::size_t const most_steps =
        most_steps_per_item * (g.order() + g.edge_count()) / cells.size(cell);
    vertex_id const any = cells.ordering()[cell];
    if (dense_graph const* const rows = g.dense(); rows != nullptr && rows->is_symmetric()) {
        std::size_t const words = g.order() / 64 + 1;
        std::size_t const degree = g.out_degree(any);
        return (g.order() * words <= most_steps &&
                split_by([&](vertex_id v) { return rows->hash_of_common_neighbors(v); }, cell, g,
                         cells)) ||
               (degree * degree * degree / g.order() * words <= most_steps &&
                split_by([&](vertex_id v) { return rows->hash_of_cliques(v); }, cell, g, cells));
    }
    return split_by(two_steps(g, cells, any, most_steps / 4), cell, g, cells);
}

} // namespace

bool split_by_short_cycles(search_graph const& g, partition& cells) {
    std::vector<vertex_id> large;
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell))
        if (cells.size(cell) >= least_members)
            large.push_back(cell);
    std::ranges::stable_sort(large, std::greater(),
                             [&](vertex_id cell) { return cells.size(cell); });
    large.resize(std::min(large.size(), most_cells));
    // The smallest of them is the quickest to count.
    return std::any_of(large.rbegin(), large.rend(),
                       [&](vertex_id cell) { return split_cell(cell, g, cells); });
}

} // namespace igh::detail
