#pragma once

// Where a first coloring leaves few vertices undecided, the later steps need not see the rest.
//
// A decided vertex without an undecided neighbor splits no cell, and neither does an edge between
// decided vertices. Refinement and the sorting of branches go by the order of the cells, and not by
// their positions, so they give the same result without them.

#include "first_cells.hpp"

namespace igh::detail {

/// The undecided vertices, their neighbors, and the edges at the undecided, as a graph of its own.
/// Its vertices are numbered in the order of the row.
struct undecided_part {
    /// O(n + m), in one pass over the edges.
    undecided_part(std::span<edge const> all_edges, first_cells const& cells);

    std::vector<vertex_id> vertices;  ///< Their numbers in the whole graph.
    std::vector<vertex_id> positions; ///< And their places in its row.
    std::vector<edge> edges;
};

} // namespace igh::detail
