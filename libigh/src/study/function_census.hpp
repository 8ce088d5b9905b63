#pragma once

// The census of a function whose values igh cannot read, such as Python objects.

#include <igh/space/space.hpp>

#include <array>
#include <functional>
#include <optional>

namespace igh::detail {

struct function_census {
    using pair = std::array<small_graph, 2>;

    std::uint64_t classes = 0;
    std::uint64_t values = 0;
    std::optional<pair> smallest_pair; ///< Different graphs with one value, the smaller first.
    /// Two numberings of one graph with different values: both topological, if such were found.
    std::optional<pair> split;
    bool split_is_topological = false;
};

/// `number_of(g)` stands for the function's value: it is 0 for the first value that it returns, 1
/// for the next new one, and so on. It is called on this thread, for one graph of each class and
/// for relabelings. With `topological`, all of those have their edges from lower to higher numbers.
///
/// Throws limit_error at the start if a value for each class cannot fit in memory.
function_census
take_function_census(space const& s, bool topological,
                     std::function<std::size_t(small_graph const&)> const& number_of);

} // namespace igh::detail
