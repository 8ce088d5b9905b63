#include <igh/space/algorithm_2.hpp>

namespace igh {

void check_paper_method(space const& s) {
    check_listable(s);
    if (s.greatest_order() > 11)
        throw limit_error("the paper's method is limited to 11 vertices, not " +
                          std::to_string(s.max_vertices) + "; use the orderly method");
}

small_graph from_bit_vector(unsigned order, std::uint64_t bits) {
    small_graph g{.order = order};
    for (vertex_id v = 0; v < order; bits >>= v++)
        g.predecessors[v] = static_cast<std::uint16_t>(bits & first_vertices(v));
    return g;
}

bool has_no_dead_vertex(small_graph const& g) {
    // In a DAG it is enough that the first vertex is the only source and the last the only sink.
    vertex_set feeding = 0;
    for (vertex_id v = 1; v < g.order; ++v) {
        if (g.predecessors[v] == 0)
            return false;
        feeding |= g.predecessors[v];
    }
    return feeding == first_vertices(g.order - 1);
}

bool next_coloring(small_graph& g, space const& s) {
    for (vertex_id v = g.order - s.fixed_ends(); v-- > s.fixed_ends();) {
        if (static_cast<unsigned>(++g.colors[v]) < s.colors)
            return true;
        g.colors[v] = 0;
    }
    return false;
}

} // namespace igh
