#pragma once

#include <igh/graph/big_integer.hpp>
#include <igh/space/space.hpp>

#include <random>
#include <vector>

namespace igh::detail {

/// The standard fixes this generator's output, but not that of its distributions.
using random_bits = std::mt19937_64;

using wide = __uint128_t;

inline constexpr auto binomials = [] {
    std::array<std::array<std::uint32_t, small_graph::max_order>, small_graph::max_order> c{};
    for (std::size_t n = 0; n < c.size(); ++n)
        for (std::size_t k = 0; k <= n; ++k)
            c[n][k] = k == 0 ? 1 : c[n - 1][k - 1] + c[n - 1][k];
    return c;
}();

/// A uniform number below `bound`, the same on every platform.
wide uniform_below(random_bits& random, wide bound);

/// The same for a bound of any size, by another use of the generator.
big_integer big_uniform_below(random_bits& random, big_integer const& bound);

/// The upper-triangular matrices of one order that a space allows: their number, and uniform draws.
///
/// Column by column, all that matters is how many edges are left and, with terminals, how many
/// vertices still lack a successor. A table holds the completions of each such state.
class ordered_graphs {
public:
    ordered_graphs(space const& s, unsigned order);

    /// The matrices times their colorings.
    big_integer colored_count() const {
        wide const matrices = completions_[index({0, 0, edges_})];
        big_integer count = static_cast<std::uint64_t>(matrices >> 64);
        count = (count << 64) + static_cast<std::uint64_t>(matrices);
        for (unsigned v = 2 * space_.fixed_ends(); v < order_; ++v)
            count *= space_.colors;
        return count;
    }

    /// Draws a matrix into `g`. It gives up, and returns false, as soon as a column is less than
    /// the one before, since no representative has that.
    bool draw(random_bits& random, small_graph& g) const;

private:
    struct state {
        unsigned placed;
        unsigned sinks;
        unsigned edges_left;
    };

    std::size_t index(state at) const {
        return (std::size_t{at.placed} * (order_ + 1) + at.sinks) * (edges_ + 1) + at.edges_left;
    }

    template <class Visit>
    void for_each_step(state at, Visit visit) const;

    space space_;
    unsigned order_;
    unsigned edges_;
    std::vector<wide> completions_;
};

} // namespace igh::detail
