#pragma once

#include <igh/graph/colored_graph.hpp>

#include <optional>
#include <set>

namespace igh::detail {

using cell_id = vertex_id;
using cell_pair = std::pair<cell_id, cell_id>;

/// Why a graph is not amenable.
struct flaw {
    unsigned condition = 0;
    /// The edges between these cells fail the condition by themselves. The lower cell is first, and
    /// a cell that is paired with itself stands for the edges inside it.
    std::set<cell_pair> between;
};

/// The plain test. `cell_of` is the graph's stable_coloring.
std::optional<flaw> find_flaw(colored_graph const& g, std::vector<cell_id> const& cell_of);

} // namespace igh::detail
