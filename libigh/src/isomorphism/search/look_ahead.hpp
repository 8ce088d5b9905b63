#pragma once

#include "isomorphism/canonical_order.hpp"

namespace igh::detail {

/// Moves a random sample of `count` vertices to the front, in random order. Each run draws alike.
void shuffle_front(std::span<vertex_id> vertices, std::size_t count);

/// Finds the member of a target cell with the greatest trace, among a sample of them.
///
/// A depth-first search goes through all that is below its first child before it sees that another
/// is better. Where that happens at every level, the work doubles with each. An attention layer is
/// such a graph: refinement cannot tell a token's score for itself from that for another. Traces
/// avoids it by going breadth-first (Piperno, 2008), and a sample does nearly as well.
///
/// In a symmetric graph all children are alike, level after level. So each sample that shows no
/// difference halves the next one.
class look_ahead {
public:
    /// If `favorite` is in the sample, it wins a tie.
    vertex_id promising_child(search_graph const& g, partition& cells, vertex_id target,
                              vertex_id favorite, search_terms const& terms);

    /// To be called when the search turns back.
    void start_over() { share_ = 1; }

private:
    double share_ = 1; // Of a full sample.
};

} // namespace igh::detail
