#pragma once

// The first coloring of the fast form.
//
// The standard one sees two steps around a vertex, and leaves the rest to refinement, whose small
// steps are slow. In a DAG one sweep along the edges hashes all that leads to each vertex, and one
// back all that follows it. Three sweeps tell apart nearly all gates of a circuit.

#include "first_cells.hpp"
#include "system/table_block.hpp"

namespace igh::detail {

/// Each loop runs over all edges or all vertices of the graph. A circuit has few edges at a vertex
/// and few vertices in a layer, so a loop over those would end where the processor does not expect
/// it.
class layer_sweeps {
public:
    /// The cells by layer, then by hash, then by color. They last until the next call. Throws as
    /// check_edges does.
    first_cells operator()(colored_graph const& g);

private:
    table_block memory_;
};

} // namespace igh::detail
