#include "partition.hpp"

#include <igh/isomorphism/refinement.hpp>

#include <algorithm>
#include <numeric>

namespace igh {

std::vector<vertex_id> stable_coloring(colored_graph const& g) {
    return detail::stable_coloring(g, adjacency(g));
}

std::vector<vertex_id> detail::stable_coloring(colored_graph const& g, adjacency const& around) {
    std::vector<vertex_id> ordering(g.order());
    std::iota(ordering.begin(), ordering.end(), 0);
    std::sort(ordering.begin(), ordering.end(),
              [&](vertex_id u, vertex_id v) { return g.colors[u] < g.colors[v]; });
    detail::partition cells;
    cells.assign(ordering,
                 [&](vertex_id i) { return g.colors[ordering[i]] != g.colors[ordering[i - 1]]; });
    cells.refine(search_graph(around));

    std::vector<vertex_id> classes(g.order());
    vertex_id number = 0;
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell), ++number)
        for (vertex_id const v : cells.members(cell))
            classes[v] = number;
    return classes;
}

} // namespace igh
