#pragma once

// The steps of canonical labeling. Each takes a graph with a stable partition, and orders the
// vertices within the cells. `solve` splits the graph into branches, `assemble` solves each of them
// and sorts them, and `search` takes over where nothing splits.
//
// They call each other on ever smaller graphs: a branch splits again only if it is the smallest of
// several or densely joined, and a search ends in branches of a sixteenth of its size. The depth of
// the graph plays no part.

#include "branches.hpp"

#include <chrono>
#include <optional>

namespace igh::detail {

struct solution {
    std::vector<vertex_id> row;   ///< The vertices in canonical order.
    std::vector<edge> equivalent; ///< Pairs in one orbit; together they span the orbits.
    std::vector<std::uint32_t> group_order_factors;
};

class deadline {
public:
    explicit deadline(std::optional<std::chrono::duration<double>> limit) : limit_(limit) {
        if (limit)
            start_ = std::chrono::steady_clock::now();
    }

    /// Throws `undecided` once the time is up.
    void check() const;

private:
    std::optional<std::chrono::duration<double>> limit_;
    std::chrono::steady_clock::time_point start_;
};

solution solve(adjacency const& g, partition& cells, deadline const& time);
solution assemble(branches& pieces, partition const& cells, deadline const& time);
solution search(adjacency const& g, partition& cells, deadline const& time);

} // namespace igh::detail
