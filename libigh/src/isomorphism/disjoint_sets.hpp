#pragma once

#include <igh/graph/colored_graph.hpp>

#include <numeric>
#include <vector>

namespace igh::detail {

/// Union-find in which a set is named by its least member, as pruning by orbits needs.
class disjoint_sets {
public:
    explicit disjoint_sets(std::size_t size = 0) : parent_(size) {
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

private:
    std::vector<vertex_id> parent_;
};

} // namespace igh::detail
