#pragma once

#include <igh/graph/colored_graph.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace igh {

/// The neighbors of each vertex in both directions. A neighbor appears once for each edge.
class adjacency {
public:
    adjacency() = default;
    explicit adjacency(colored_graph const& g) { assign(g); }

    /// O(n + m), and reuses the memory it has. Throws as check_edges does.
    void assign(colored_graph const& g);

    /// The same for edges that are known to be in range.
    void assign(std::size_t order, std::span<edge const> edges);

    std::size_t order() const { return starts_.size() / 2; }
    std::size_t edge_count() const { return neighbors_.size() / 2; }

    /// In memory, a vertex's predecessors come right after its successors.
    std::span<vertex_id const> successors(vertex_id v) const { return list(2 * std::size_t{v}); }
    std::span<vertex_id const> predecessors(vertex_id v) const {
        return list(2 * std::size_t{v} + 1);
    }

private:
    std::span<vertex_id const> list(std::size_t i) const {
        return {neighbors_.data() + starts_[i], neighbors_.data() + starts_[i + 1]};
    }

    std::vector<std::uint32_t> starts_;
    std::vector<vertex_id> neighbors_;
};

} // namespace igh
