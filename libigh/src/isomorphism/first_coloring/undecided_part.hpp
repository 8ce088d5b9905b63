#pragma once

// Where a first coloring leaves few vertices undecided, the later steps need not see the rest.
//
// A decided vertex without an undecided neighbor splits no cell, and neither does an edge between
// decided vertices. Refinement and the sorting of branches go by the order of the cells, and not by
// their positions, so they give the same result without them.

#include "first_cells.hpp"
#include "isomorphism/branches/graph_part.hpp"

namespace igh::detail {

/// The undecided vertices, their neighbors, and the edges at the undecided, as a graph of its own.
struct undecided_part : graph_part {
    /// The cells must have a spare table. O(n + m), in one pass over the edges.
    undecided_part(std::span<edge const> all_edges, first_cells const& cells);

    std::vector<edge> edges;
};

} // namespace igh::detail
