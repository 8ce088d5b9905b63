#pragma once

#include "isomorphism/disjoint_sets.hpp"
#include "isomorphism/refinement/partition.hpp"

namespace igh::detail {

/// Whether no move has an end on the path. A leaf's equivalent pairs count as moves too, and in
/// those a target need not also be a source.
inline bool fixes(std::span<edge const> moves, std::vector<bool> const& on_path) {
    return std::ranges::none_of(
        moves, [&](edge move) { return on_path[move.source] || on_path[move.target]; });
}

/// The children of a node off the first path, one for each orbit. Only the automorphisms that fix
/// the path to the node count.
class untried_children {
public:
    untried_children(std::span<vertex_id const> target, vertex_id first_child)
        : children_(target.begin(), target.end()), orbits_(target.size()) {
        std::ranges::sort(children_);
        first_child_ = place(first_child);
    }

    /// The next child, which stays the next until `pop`. `generators` may only grow between calls.
    std::optional<vertex_id> peek(partition const& cells,
                                  std::span<std::vector<edge> const> generators,
                                  std::vector<bool> const& on_path) {
        vertex_id const target = cells.cell_of(children_[0]);
        for (auto const& moves : generators.subspan(generators_seen_))
            if (fixes(moves, on_path))
                for (auto const [u, v] : moves)
                    if (cells.cell_of(u) == target)
                        orbits_.unite(place(u), place(v));
        generators_seen_ = generators.size();
        for (; next_ < children_.size(); ++next_)
            if (next_ != orbits_.find(first_child_) && orbits_.find(next_) == next_)
                return children_[next_];
        return std::nullopt;
    }

    void pop() { ++next_; }

private:
    vertex_id place(vertex_id v) const {
        return static_cast<vertex_id>(std::ranges::lower_bound(children_, v) - children_.begin());
    }

    std::vector<vertex_id> children_;
    disjoint_sets orbits_; // This and the next two go by place in `children_`.
    vertex_id first_child_;
    vertex_id next_ = 0;
    std::size_t generators_seen_ = 0;
};

} // namespace igh::detail
