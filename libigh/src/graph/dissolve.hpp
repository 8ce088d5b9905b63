#pragma once

#include <igh/graph/prune.hpp>

#include <string>
#include <vector>

namespace igh::detail {

/// Operations that compute nothing: a zero passes nothing on, and an identity passes its input on.
/// A name matches a text color, an integer color in decimal, and an edge's label. `dropout` also
/// matches `dropout(rate=0.5)`.
struct trivial_operations {
    std::vector<std::string> zero;
    std::vector<std::string> identity;
    bool prunes = true;

    bool empty() const { return zero.empty() && identity.empty(); }
    bool names(std::string const& operation) const;

    /// Throws input_error if a name is in both lists.
    void check() const;
};

/// The vertices whose operation is `input` or -1, and those whose is `output` or -2.
terminals named_terminals(colored_graph const& g);

/// Deletes the zeros, and in a graph with an input and an output also each vertex that only zeros
/// feed or that feeds only zeros, directly or not. Replaces the identities by an edge for each way
/// through them. Returns the old number of each vertex that is left.
///
/// O(n + m) plus the edges made. Throws input_error if identities form a cycle, which has endless
/// ways through it, or if the edges would be past the limit.
std::vector<vertex_id> dissolve(colored_graph& g, trivial_operations const& trivial);

} // namespace igh::detail
