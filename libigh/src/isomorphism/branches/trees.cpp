// A branch that is a tree needs no search, and no splitting into smaller branches.
//
// Refinement finds the orbits of a tree. Since edges have a direction, the tree's center is alone
// in its cell, and seen from there the members of a cell all have their parents in one other cell.
// The members may stand in any order that follows that of their parents, which is also what
// `assemble` arrives at, one level at a time.

#include "isomorphism/canonical_order.hpp"

#include <cassert>

namespace igh::detail {

solution solve_tree(search_graph const& g, partition const& cells) {
    assert(g.edge_count() + 1 == g.order() && cells.is_stable(g));
    vertex_id root = 0;
    while (cells.size(root) > 1)
        root = cells.end(root);

    solution result{cells.ordering(), {}, {}};
    std::vector<vertex_id> filled(cells.size());
    std::vector<edge> from_parents{{cells.ordering()[root], cells.ordering()[root]}};
    from_parents.reserve(cells.size());
    for (std::size_t i = 0; i < from_parents.size(); ++i) { // It grows meanwhile.
        auto const [parent, v] = from_parents[i];
        vertex_id const cell = cells.cell_of(v);
        vertex_id const rank = filled[cell]++;
        result.ordering[cell + rank] = v;
        if (rank > 0)
            result.equivalent.push_back({result.ordering[cell], v});
        vertex_id const siblings = cells.size(cell) / cells.size(cells.cell_of(parent));
        if (rank % siblings > 0)
            result.group_order_factors.push_back(rank % siblings + 1);
        for (auto const neighbors : {g.successors(v), g.predecessors(v)})
            for (vertex_id const u : neighbors)
                if (u != parent)
                    from_parents.push_back({v, u});
    }
    assert(from_parents.size() == g.order());
    return result;
}

} // namespace igh::detail
