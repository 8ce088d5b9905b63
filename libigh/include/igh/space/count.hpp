#pragma once

#include <igh/graph/big_integer.hpp>
#include <igh/space/space.hpp>

#include <vector>

namespace igh {

/// The number of isomorphism classes in the space, exactly, without listing a graph.
///
/// Throws input_error as `check` does, and limit_error at once above 32 vertices or if the work
/// would take more than a few minutes.
big_integer count(space const& s);

struct size_count {
    unsigned vertices = 0;
    unsigned edges = 0;
    big_integer classes;
};

/// The number of classes of each size that has any, sorted by vertices and then by edges.
std::vector<size_count> count_by_size(space const& s);

} // namespace igh
