#pragma once

// The steps that Algorithm 2 is made of.

#include <igh/space/space.hpp>

namespace igh {

/// As check_listable; also throws limit_error above 11 vertices, where the upper triangle of the
/// adjacency matrix no longer fits in 64 bits.
inline void check_paper_method(space const& s) {
    check_listable(s);
    if (s.greatest_order() > 11)
        throw limit_error("the paper's method is limited to 11 vertices, not " +
                          std::to_string(s.max_vertices) + "; use the orderly method");
}

/// The upper-triangular matrix in which edge x -> y is bit x + y(y - 1)/2 of `bits`.
inline small_graph from_bit_vector(unsigned order, std::uint64_t bits) {
    small_graph g{.order = order};
    for (vertex_id v = 0; v < order; bits >>= v++)
        g.predecessors[v] = static_cast<std::uint16_t>(bits & first_vertices(v));
    return g;
}

/// Whether every vertex of an upper-triangular graph lies on a path from the first to the last.
inline bool has_no_dead_vertex(small_graph const& g) {
    // In a DAG it is enough that the first vertex is the only source and the last the only sink.
    vertex_set feeding = 0;
    for (vertex_id v = 1; v < g.order; ++v) {
        if (g.predecessors[v] == 0)
            return false;
        feeding |= g.predecessors[v];
    }
    return feeding == first_vertices(g.order - 1);
}

/// Steps to the next coloring in lexicographic order. After the last, it returns false.
inline bool next_coloring(small_graph& g, space const& s) {
    for (vertex_id v = g.order - s.fixed_ends(); v-- > s.fixed_ends();) {
        if (static_cast<unsigned>(++g.colors[v]) < s.colors)
            return true;
        g.colors[v] = 0;
    }
    return false;
}

/// The next bit vector worth a look. After one with too many edges, that is the next in which a
/// higher bit changes, since those before it only add edges.
inline std::uint64_t next_bit_vector(std::uint64_t bits, unsigned max_edges) {
    return (static_cast<unsigned>(std::popcount(bits)) > max_edges ? bits | (bits - 1) : bits) + 1;
}

} // namespace igh
