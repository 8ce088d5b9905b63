#pragma once

#include "isomorphism/canonical_order.hpp"

namespace igh::detail {

/// Some cells of a graph that are solved as a graph of their own. The part numbers its vertices
/// from 0, as they stand in the whole graph's ordering.
struct graph_part {
    std::vector<vertex_id> vertices;  ///< Their numbers in the whole graph.
    std::vector<vertex_id> positions; ///< Their places in the whole graph's ordering.

    /// Rearranges the whole graph's ordering as the part's solution says, and gives the solution's
    /// equivalent vertices and generators their numbers in the whole graph.
    void carry_over(solution& found, std::span<vertex_id> ordering) const {
        for (std::size_t i = 0; i < vertices.size(); ++i)
            ordering[positions[i]] = vertices[found.ordering[i]];
        renumber(found.equivalent, vertices);
        for (auto& moves : found.generators)
            renumber(moves, vertices);
    }
};

} // namespace igh::detail
