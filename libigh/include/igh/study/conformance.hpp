#pragma once

// The checks that every invariant in igh passes. They can be run on your own invariant too.

#include <igh/invariant/invariant.hpp>

#include <optional>

namespace igh {

struct nonconformity {
    std::string problem;               ///< Such as "a relabeling gives another value".
    std::vector<colored_graph> graphs; ///< The one or two that show it.
};

/// The first rule that `f` breaks, or nothing if it keeps them all:
///
/// - A value is one line of UTF-8 text, and is not empty.
/// - The value stays when vertices are renumbered and edges are listed in another order.
/// - A batch, a second call, and a listing on one or several threads give the same value.
/// - If `f` claims to be complete, graphs that are not isomorphic have different values.
///
/// The graphs are a few hundred seeded ones, and `more`. Some have cycles, loops, parallel edges or
/// text colors. `f` may refuse a graph with limit_error, if it refuses the relabelings too.
std::optional<nonconformity> find_nonconformity(any_invariant f,
                                                std::span<colored_graph const> more = {});

} // namespace igh
