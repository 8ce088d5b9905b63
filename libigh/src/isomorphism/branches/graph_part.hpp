#pragma once

#include "isomorphism/canonical_order.hpp"

namespace igh::detail {

/// Some cells of a graph that are solved as a graph of their own. That numbers their vertices in
/// the order of the whole graph's row.
struct graph_part {
    std::vector<vertex_id> vertices;  ///< Their numbers in the whole graph.
    std::vector<vertex_id> positions; ///< And their places in its row.

    /// Rearranges the whole graph's row as the part's solution says, and gives the solution's
    /// equivalent vertices and generators their numbers in the whole graph.
    void carry_over(solution& found, std::span<vertex_id> row) const {
        for (std::size_t i = 0; i < vertices.size(); ++i)
            row[positions[i]] = vertices[found.row[i]];
        renumber(found.equivalent, vertices);
        for (auto& moves : found.generators)
            renumber(moves, vertices);
    }
};

} // namespace igh::detail
