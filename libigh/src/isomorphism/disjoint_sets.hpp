#pragma once

#include <igh/graph/colored_graph.hpp>

#include <numeric>
#include <span>
#include <vector>

namespace igh::detail {

/// Union-find in which a set is named by its least member, as pruning by orbits needs.
class disjoint_sets {
public:
    explicit disjoint_sets(std::size_t size = 0) : disjoint_sets(std::vector<vertex_id>(size)) {}

    /// Takes over a table of the wanted size, whatever it holds.
    explicit disjoint_sets(std::vector<vertex_id> table) : parent_(std::move(table)) {
        std::iota(parent_.begin(), parent_.end(), 0);
    }

    vertex_id find(vertex_id v) {
        while (parent_[v] != v)
            v = parent_[v] = parent_[parent_[v]];
        return v;
    }

    void unite(vertex_id u, vertex_id v) {
        u = find(u);
        v = find(v);
        parent_[std::max(u, v)] = std::min(u, v);
    }

    /// Unites the pairs, and returns the table with the name of each member's set. No sets may have
    /// been united before.
    std::vector<vertex_id> names_after(std::span<edge const> pairs) && {
        for (auto const [u, v] : pairs)
            unite(u, v);
        for (auto const [u, v] : pairs)
            parent_[u] = parent_[v] = find(u);
        return std::move(parent_);
    }

private:
    std::vector<vertex_id> parent_;
};

} // namespace igh::detail
