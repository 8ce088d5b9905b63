// Faradzev's orderly generation. Of all numberings of a graph, the one whose matrix is greatest,
// row by row, stands for its class. The matrix is filled row by row, and given up as soon as a
// renumbering makes the finished rows greater.

#include "standard_sets.hpp"

#include <igh/graph/small_graph.hpp>

namespace igh::detail {
namespace {

class regular_search {
public:
    regular_search(unsigned order, unsigned degree) : g_{.order = order}, degree_(degree) {
        fill(0, 1);
    }

    std::vector<colored_graph> found;

private:
    /// The vertices that a renumbering has yet to place, in groups that its rows so far do not tell
    /// apart. An empty group ends the list.
    using cells = std::array<vertex_set, small_graph::max_order + 2>;

    vertex_set row(vertex_id v) const { return g_.predecessors[v]; }
    bool is_full(vertex_id v) const { return set_size(row(v)) == degree_; }

    void toggle(vertex_id u, vertex_id v) {
        g_.predecessors[u] ^= static_cast<std::uint16_t>(1U << v);
        g_.predecessors[v] ^= static_cast<std::uint16_t>(1U << u);
    }

    /// Tries each way to give `v` its missing neighbors among the vertices from `first` on.
    void fill(vertex_id v, vertex_id first) {
        if (is_full(v)) {
            if (can_be_greater(0, v, {first_vertices(g_.order)}))
                return;
            if (v + 1 == g_.order)
                found.push_back(to_graph(g_));
            else if (row(v + 1) != 0) // Else the rest would not be connected to the start.
                fill(v + 1, v + 2);
            return;
        }
        for (vertex_id u = first; u < g_.order; ++u) {
            // Of two vertices with the same neighbors so far, the lower is taken first.
            if (is_full(u) || (u > v + 1 && row(u) == row(u - 1)))
                continue;
            toggle(u, v);
            fill(v, u + 1);
            toggle(u, v);
        }
    }

    /// Whether a renumbering that ties in the rows before `place` wins in one up to `last`.
    bool can_be_greater(vertex_id place, vertex_id last, cells const& unplaced) const {
        vertex_set const own = row(place) & ~first_vertices(place + 1);
        for (vertex_set rest = unplaced[0]; rest != 0; rest &= rest - 1) {
            auto const v = static_cast<vertex_id>(std::countr_zero(rest));
            if (!is_full(v))
                continue;
            cells split{};
            std::size_t count = 0;
            vertex_set renumbered = 0;
            unsigned next = place + 1;
            for (std::size_t i = 0; unplaced[i] != 0; ++i) {
                vertex_set const cell = unplaced[i] & ~(vertex_set{1} << v);
                renumbered |= first_vertices(set_size(cell & row(v))) << next;
                next += set_size(cell);
                for (vertex_set const part : {cell & row(v), cell & ~row(v)})
                    if (part != 0)
                        split[count++] = part;
            }
            if (renumbered != own ? (renumbered >> std::countr_zero(renumbered ^ own) & 1) != 0
                                  : place < last && can_be_greater(place + 1, last, split))
                return true;
        }
        return false;
    }

    small_graph g_;
    unsigned degree_;
};

} // namespace

std::vector<colored_graph> regular_graphs(unsigned order, unsigned degree) {
    return regular_search(order, degree).found;
}

} // namespace igh::detail
