#pragma once

// Single graphs in a space that bounds define.

#include <igh/space/space.hpp>

#include <vector>

namespace igh {

/// The graph as one of the space: pruned if the space has terminals, and in topological order.
/// Throws input_error, with the rule that is broken, if it does not belong to the space.
colored_graph as_member(space const& s, colored_graph const& g);

/// The other classes of the space that one change reaches, each once and as `as_member` gives it. A
/// change gives one vertex another color, removes one edge, or adds one from a vertex to a later
/// one. It is made before pruning, so a new edge can bring back a vertex that is on no path. Throws
/// as `as_member` does.
std::vector<colored_graph> neighbors(space const& s, colored_graph const& g);

} // namespace igh
