#include "partition.hpp"

#include <igh/isomorphism/refinement.hpp>

#include <algorithm>
#include <numeric>

namespace igh {

std::vector<vertex_id> stable_coloring(colored_graph const& g) {
    return detail::stable_coloring(g, adjacency(g));
}

std::vector<vertex_id> detail::stable_coloring(colored_graph const& g, adjacency const& around) {
    std::vector<vertex_id> row(g.order());
    std::iota(row.begin(), row.end(), 0);
    std::sort(row.begin(), row.end(),
              [&](vertex_id u, vertex_id v) { return g.colors[u] < g.colors[v]; });
    detail::partition cells;
    cells.assign(row, [&](vertex_id i) { return g.colors[row[i]] != g.colors[row[i - 1]]; });
    cells.refine(search_graph(around));

    std::vector<vertex_id> classes(g.order());
    vertex_id number = 0;
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell), ++number)
        for (vertex_id const v : cells.members(cell))
            classes[v] = number;
    return classes;
}

} // namespace igh
