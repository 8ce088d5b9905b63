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
    double steps = 0;      ///< That it took to list them. A step tries one choice for one node.
};

/// Unlike the other limits, this one depends on the machine.
class too_little_memory : public limit_error {
public:
    using limit_error::limit_error;
};

/// So many steps take a second or two, and are always allowed.
inline constexpr double free_steps = 250'000;

/// Throws limit_error past the free steps, unless it is sure to end within `most_steps`.
shape_list list_shapes(search_space const& s, palette const& sets, double most_steps = 20'000'000);

/// The ways to take `count` of `kinds` things, with repeats and in no order.
inline big_integer multisets(std::size_t kinds, std::size_t count) {
    big_integer ways = 1;
    for (std::size_t i = 0; i < count; ++i)
        ways = ways * (kinds + i) / (i + 1);
    return ways;
}

} // namespace igh::detail
