#pragma once

#include "palette.hpp"

#include <igh/graph/big_integer.hpp>

namespace igh::detail {

/// A shape is an encoding in which one operation of a list stands for all those that give the same
/// vertices and edges: for all zeros, for all identities that dissolve, or for all the rest.
struct shape_list {
    /// One for each graph, up to isomorphism, as the palette colors it. They keep the space's
    /// limits.
    std::vector<cell_encoding> shapes;
    big_integer encodings; ///< Of one cell.
};

/// Throws limit_error if that would take too many steps.
shape_list list_shapes(search_space const& s, palette const& sets);

/// The ways to take `count` of `kinds` things, with repeats and in no order.
inline big_integer multisets(std::size_t kinds, std::size_t count) {
    big_integer ways = 1;
    for (std::size_t i = 0; i < count; ++i)
        ways = ways * (kinds + i) / (i + 1);
    return ways;
}

} // namespace igh::detail
