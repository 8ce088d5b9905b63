#pragma once

// A cell's graph as a word, in a way that depends on its isomorphism class alone.
//
// A *cut* is a place in the topological order through which only one tensor passes: each later
// vertex reads from the earlier ones a multiple of one sum. No two cuts cross, so an isomorphism
// takes cuts to cuts. The vertices between two cuts are a *piece*, and each piece is one letter.
//
// Example: the dataflow of y = x + f(x), output = y + g(y). Sums have no vertices, so g reads both
// x and f. There are cuts before f, before g and before the output, with the tensors x, x + f and
// x + f + g. The pieces are x, f and g; the output is in none.
//
// A tensor may have a term several times. A cut's tensor is always in lowest terms, so a vertex
// that reads x + x reads the tensor x twice. A segment's pieces are found without knowing the
// segments before it. If those end in x + x, each reading of the segment's input counts double, and
// that factor is the *scale*. A whole graph is known by its letters and by the scale at its output.

#include <igh/graph/big_integer.hpp>
#include <igh/graph/colored_graph.hpp>

#include <functional>
#include <tuple>

namespace igh::detail {

/// The vertices between two cuts. In the example, g has `in`, `pass` and `own` all 1.
struct piece {
    /// Numbers the isomorphism class of the piece's own graph. A vertex's color there also says how
    /// often it reads the tensor before, and is a term of the next, in units of `in` and `own`.
    std::size_t core;
    std::uint64_t in = 0;   ///< How many times the piece reads the tensor before it.
    std::uint64_t pass = 0; ///< How many times that tensor is part of the next, by a skip.
    std::uint64_t own = 0;  ///< How many times the piece's results are part of the next tensor.

    /// Equal for two pieces of whole graphs if and only if the pieces are isomorphic.
    using letter = std::tuple<std::size_t, big_integer, big_integer, big_integer>;

    /// The letter of this piece at this scale. Sets `scale` to that of the next piece.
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

/// `g` is pruned and in topological order, and has small integers as colors. `number_of_core` has
/// to give two graphs one number if they are isomorphic.
series as_series(colored_graph const& g,
                 std::function<std::size_t(colored_graph const&)> const& number_of_core);

} // namespace igh::detail
