#pragma once

// A cell's graph as a word, in a way that depends on its isomorphism class alone.
//
// A *cut* is a place in the topological order through which only one tensor passes: each later
// vertex reads from the earlier ones a multiple of one sum. No two cuts cross, so an isomorphism
// takes cuts to cuts. The vertices between two cuts are a *piece*, and each piece is one letter.
//
// Example: y = x + f(x), z = y + g(y). The sums have no vertices, so g reads both x and f. There is
// a cut before f, with the tensor x, and one before g, with x + f. The pieces are x, f and g.
//
// A tensor may have a term several times, as x + x does. A cut's tensor is divided by the greatest
// common divisor of those multiplicities, and the divisor is carried along as the *scale*.

#include <igh/graph/big_integer.hpp>
#include <igh/graph/colored_graph.hpp>

#include <functional>
#include <tuple>

namespace igh::detail {

/// The vertices between two cuts. In the example, g has `in`, `pass` and `own` all 1.
struct piece {
    /// The number of the class of the piece's own graph. Where its vertices read the tensor, or
    /// enter the next one, different numbers of times, their colors have the ratios.
    std::size_t core;
    std::uint64_t in = 0;   ///< How many times the piece reads the tensor before it.
    std::uint64_t pass = 0; ///< How many times that tensor is part of the next, by a skip.
    std::uint64_t own = 0;  ///< How many times the piece's results are.

    /// Equal for two pieces of whole graphs if and only if the pieces are isomorphic.
    using letter = std::tuple<std::size_t, big_integer, big_integer, big_integer>;

    /// The letter of this piece where what it reads is `scale` times a tensor, as in x + x. Sets
    /// `scale` for the next piece.
    letter spell(big_integer& scale) const {
        big_integer const read = scale * in;
        big_integer const passed = scale * pass;
        scale = gcd(passed, big_integer(own));
        return {core, read, passed / scale, own / scale};
    }
};

struct series {
    std::vector<piece> pieces; ///< The first has the inputs.
    std::uint64_t out = 1;     ///< How many times the output reads the last tensor.
};

/// `g` is pruned and in topological order, and has small integers as colors.
series as_series(colored_graph const& g,
                 std::function<std::size_t(colored_graph const&)> const& number_of_core);

} // namespace igh::detail
