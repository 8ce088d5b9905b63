#pragma once

// A cell's graph as a series of pieces, in a way that depends on its class alone.
//
// A cut is a place in the topological order at which each later vertex reads from the earlier ones
// a multiple of one sum, the cut's tensor. The tensor's multiplicities have no common divisor. In a
// chain the tensor is the last layer, and after residual blocks it is the sum of all of them. No
// two cuts cross, so an isomorphism takes cuts to cuts, and the pieces between them to pieces.

#include <igh/graph/big_integer.hpp>
#include <igh/graph/colored_graph.hpp>

#include <functional>
#include <tuple>

namespace igh::detail {

/// The vertices between two cuts. They read the tensor before them `in` times, apart from factors
/// that differ among them. The tensor after them has that tensor `pass` times, and their results
/// `own` times, likewise. The core is the class of their graph, with those factors.
struct piece {
    std::size_t core;
    std::uint64_t in = 0;
    std::uint64_t pass = 0;
    std::uint64_t own = 0;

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
