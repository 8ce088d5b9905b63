#pragma once

#include <igh/graph/colored_graph.hpp>

#include <optional>
#include <string>
#include <vector>

namespace igh::detail {

/// Operations that compute nothing: a zero passes nothing on, and an identity passes its input on.
/// A name matches a text color, an integer color in decimal, and an edge's label.
struct trivial_operations {
    std::vector<std::string> zero;
    std::vector<std::string> identity;
    bool prunes = true;

    bool empty() const { return zero.empty() && identity.empty(); }
    bool names(std::string const& operation) const;

    /// Throws input_error if a name is in both lists.
    void check() const;
};

struct dissolution {
    std::vector<vertex_id> kept; ///< The old number of each vertex that is left.
    /// The color of each vertex that was pruned though no zero had cut it off, such as a weight,
    /// to which no path leads from the input.
    std::vector<color> lost;

    /// For a warning, if something is lost.
    std::string loss() const;
};

/// Deletes the zeros, replaces the identities by an edge for each way through them, and prunes if
/// the graph marks its input and its output.
///
/// O(n + m) plus the edges made. Throws input_error if identities form a cycle, which has endless
/// ways through it, or if the edges would be past the limit.
dissolution dissolve(colored_graph& g, trivial_operations const& trivial);

} // namespace igh::detail
