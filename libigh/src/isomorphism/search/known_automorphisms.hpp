#pragma once

#include "isomorphism/disjoint_sets.hpp"

#include <cassert>

namespace igh::detail {

/// What a search has found of the group: the orbits, and generators up to a budget. Without a
/// generator, only some pruning is missed.
class known_automorphisms {
public:
    explicit known_automorphisms(std::size_t order)
        : orbits_(order),
          states_(order),
          budget_(moves_kept_per_vertex * order + moves_always_kept) {}

    /// Each move takes its source to its target.
    void add(std::vector<edge> moves) {
        for (auto const [u, v] : moves) {
            vertex_id const a = orbits_.find(u);
            vertex_id const b = orbits_.find(v);
            if (a == b)
                continue;
            orbits_.unite(a, b);
            states_[std::min(a, b)] = {states_[a].size + states_[b].size,
                                       std::min(states_[a].tried_at, states_[b].tried_at)};
        }
        if (stored_moves_ < budget_) {
            stored_moves_ += moves.size();
            generators_.push_back(std::move(moves));
        }
    }

    std::vector<std::vector<edge>> const& generators() const { return generators_; }
    vertex_id least_in_orbit(vertex_id v) { return orbits_.find(v); }
    vertex_id orbit_size(vertex_id v) { return states_[orbits_.find(v)].size; }

    /// Marks the orbit of `v` as tried by the first path's node at this depth. Returns false if it
    /// had that mark already. The nodes of the first path take their turns from the deepest up.
    bool try_orbit(vertex_id v, std::size_t depth) {
        vertex_id& tried_at = states_[orbits_.find(v)].tried_at;
        assert(tried_at >= depth);
        bool const is_new = tried_at != depth;
        tried_at = static_cast<vertex_id>(depth);
        return is_new;
    }

private:
    static constexpr std::size_t moves_kept_per_vertex = 32;
    static constexpr std::size_t moves_always_kept = 65536;

    struct orbit_state {
        vertex_id size = 1;
        vertex_id tried_at = ~vertex_id{0};
    };

    disjoint_sets orbits_;
    std::vector<orbit_state> states_; // At each orbit's least vertex.
    std::vector<std::vector<edge>> generators_;
    std::size_t stored_moves_ = 0;
    std::size_t budget_;
};

} // namespace igh::detail
