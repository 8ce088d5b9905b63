#pragma once

#include "edit/arc_graph.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace igh::detail {

/// The arcs at each vertex of an arc_graph. *Side* 0 has those that leave it, and side 1 those that
/// enter. A loop is on both sides.
class arc_lists {
public:
    struct end {
        vertex_id neighbor;
        std::uint32_t label;

        friend auto operator<=>(end const&, end const&) = default;
    };

    /// Reuses the memory that it has. Each list ascends.
    void assign(arc_graph const& g) {
        starts_.assign(2 * g.order() + 1, 0);
        for (arc const& a : g.arcs) {
            ++starts_[2 * std::size_t{a.source}];
            ++starts_[2 * std::size_t{a.target} + 1];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        ends_.resize(2 * g.arcs.size());
        for (arc const& a : g.arcs) {
            ends_[--starts_[2 * std::size_t{a.source}]] = {a.target, a.label};
            ends_[--starts_[2 * std::size_t{a.target} + 1]] = {a.source, a.label};
        }
        sort_each([](unsigned, end e) { return e; });
    }

    /// By `key(side, end)`.
    void sort_each(auto key) {
        for (std::size_t i = 0; i + 1 < starts_.size(); ++i)
            if (starts_[i + 1] - starts_[i] > 1)
                std::ranges::sort(&ends_[starts_[i]], ends_.data() + starts_[i + 1], {},
                                  [&](end e) { return key(i % 2, e); });
    }

    std::span<end const> at(vertex_id v, unsigned side) const {
        std::size_t const i = 2 * std::size_t{v} + side;
        return {ends_.data() + starts_[i], ends_.data() + starts_[i + 1]};
    }

    std::size_t degree(vertex_id v) const { return at(v, 0).size() + at(v, 1).size(); }

    /// Those of `at(v, side)` that have this neighbor, as long as the lists ascend.
    std::span<end const> between(vertex_id v, unsigned side, vertex_id neighbor) const {
        auto const all = at(v, side);
        auto const [first, last] =
            std::equal_range(all.begin(), all.end(), end{neighbor, 0},
                             [](end a, end b) { return a.neighbor < b.neighbor; });
        return {first, last};
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<end> ends_;
};

} // namespace igh::detail
