#pragma once

#include "isomorphism/refinement/partition.hpp"

namespace igh::detail {

/// What is left to decide after refinement, in independent pieces.
///
/// A vertex that is alone in its cell is decided. Two cells in which every pair of vertices is
/// joined alike say nothing about each other. Without those vertices and edges the graph falls into
/// connected components, the branches. Each twin is a branch, and so is each copy of a repeated
/// block: in s -> a -> b -> t with s -> c -> d -> t, the branches are a -> b and c -> d.
class branches {
public:
    /// The partition must be stable. `joins` are its uniform_joins.
    /// O(n + the edges of the undecided vertices).
    branches(search_graph const& g, partition const& cells, std::span<edge const> joins);

    std::size_t count() const { return vertex_starts_.size() - 1; }

    std::size_t vertex_count() const { return vertices_.size(); }
    std::size_t edge_count() const { return edges_.size(); }

    /// In the order of their cells.
    std::span<vertex_id const> vertices(std::size_t branch) const {
        return slice(vertices_, vertex_starts_, branch);
    }

    /// Between places in `vertices(branch)`.
    std::span<edge const> edges(std::size_t branch) const {
        return slice(edges_, edge_starts_, branch);
    }

private:
    struct membership {
        vertex_id branch;
        vertex_id place;
    };

    template <class Item>
    static std::span<Item const> slice(std::vector<Item> const& items,
                                       std::vector<vertex_id> const& starts, std::size_t i) {
        return {items.data() + starts[i], items.data() + starts[i + 1]};
    }

    /// Groups the edges, which are between positions so far, by branch.
    void deal_out_edges(std::span<membership const> at);

    std::vector<vertex_id> vertices_;
    std::vector<vertex_id> vertex_starts_;
    std::vector<edge> edges_;
    std::vector<vertex_id> edge_starts_;
};

} // namespace igh::detail
