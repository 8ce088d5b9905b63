#pragma once

#include <igh/graph/colored_graph.hpp>

#include <span>
#include <vector>

namespace igh {

/// The vertices that paths start from and lead to.
struct terminals {
    std::vector<vertex_id> inputs;
    std::vector<vertex_id> outputs;
};

/// The vertices colored input_color or "input", and those colored output_color or "output".
terminals marked_terminals(colored_graph const& g);

/// The marked terminals. If no vertex is marked as an input, the first vertex is the input, and if
/// none is marked as an output, the last is the output, as in the paper's Definition 1.
terminals terminals_of(colored_graph const& g);

/// The vertices on a path from an input to an output, ascending. O(n + m).
std::vector<vertex_id> live_vertices(colored_graph const& g, terminals const& ends);

/// The subgraph on `kept`, in which vertex `kept[i]` becomes vertex i.
colored_graph induced_subgraph(colored_graph const& g, std::span<vertex_id const> kept);

/// `g` without the vertices that lie on no path from input to output, as a NAS-Bench-101 lookup
/// has it. With no such path the result is the empty graph.
colored_graph prune(colored_graph const& g);

} // namespace igh
