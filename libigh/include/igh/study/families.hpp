#pragma once

// Graphs that color refinement cannot tell apart.

#include <igh/graph/colored_graph.hpp>

#include <array>
#include <cstdint>
#include <vector>

namespace igh {

/// A DAG as a cell: a new input feeds its sources, and its sinks feed a new output.
colored_graph wrap(colored_graph const& inner);

/// Each of `left` vertices has edges to `degree` of the `right` ones, and all right vertices have
/// the same in-degree.
struct biregular_shape {
    unsigned left = 4;
    unsigned right = 4;
    unsigned degree = 2;

    bool is_possible() const {
        return left > 0 && degree > 0 && degree <= right &&
               std::uint64_t{left} * degree % right == 0;
    }
};

/// The paper's family: every such graph up to isomorphism, with the sides colored 0 and 1, wrapped.
/// Throws input_error for an impossible shape, and limit_error if there are too many to list.
std::vector<colored_graph> biregular_graphs(biregular_shape shape);

/// One of them, by random exchanges of edges. The same seed gives the same graph on any platform.
colored_graph random_biregular_graph(biregular_shape shape, std::uint64_t seed);

/// The two-fold covers of a DAG up to isomorphism, wrapped. Each vertex is doubled, and each edge
/// becomes two, parallel or crossed. Throws limit_error above 16 independent cycles.
std::vector<colored_graph> twisted_covers(colored_graph const& base);

/// The construction of Cai, Furer and Immerman over a connected undirected graph, given as a list
/// of edges, as two cells. They are not isomorphic. Where the base has treewidth 3 or more, the
/// invariant wl2 cannot tell them apart. A base vertex of degree d becomes 2^(d - 1) vertices; d
/// may be 8 at most.
std::array<colored_graph, 2> cfi_pair(std::vector<edge> const& base);

/// The same construction in fewer vertices. Only those that stand for a base vertex remain, and two
/// are joined where they agree on the bit of a base edge, from the lower base vertex to the higher.
/// If the base has the path 0, 1, 2, ..., as a Moebius ladder does, the cells are not isomorphic.
std::array<colored_graph, 2> compact_cfi_pair(std::vector<edge> const& base);

/// Two multipedes (Neuen and Schweitzer; Dawar and Khan) as cells of 10 `bits` + 2 vertices. Each
/// encodes 2 `bits` random equations of the form x + y + z = c modulo 2. The first cell's equations
/// have one solution, and the second's have none. So the cells are not isomorphic, and both are
/// rigid: they have no automorphism but the identity. Yet refinement tells neither the cells apart,
/// nor a bit's 0 from its 1. The same seed gives the same pair on any platform. Throws input_error
/// unless `bits` is from 6 to 2000.
std::array<colored_graph, 2> multipede_pair(unsigned bits, std::uint64_t seed);

/// The edges of the Moebius ladder: a cycle on 2 `rungs` vertices with its long diagonals. It is
/// cubic; 2 rungs give K4, and 3 give K3,3.
std::vector<edge> moebius_ladder(unsigned rungs);

} // namespace igh
