#include "thin_cut.hpp"

#include <algorithm>

namespace igh::detail {
namespace {

// Each leaf of the search in a cut solves both halves, so the cost multiplies from one cut to the
// next. These limits keep the leaves few, and the cuts too.
constexpr std::size_t most_cells_in_a_cut = 2;
constexpr std::size_t most_vertices_in_a_cut = 16;
constexpr std::size_t fewest_vertices_in_a_chain = 4096;

} // namespace

/// Edges link only equal or adjacent distances from the first cell, so the cells at any one are a
/// cut.
std::vector<position_range> thin_cut(search_graph const& g, partition const& cells) {
    if (g.order() < fewest_vertices_in_a_chain)
        return {};
    std::vector<vertex_id> reached{0};
    std::vector<vertex_id> distance(cells.size()); // From 1, or 0 if not reached.
    distance[0] = 1;
    std::vector<std::size_t> vertices_up_to{0};        // By distance.
    for (std::size_t i = 0; i < reached.size(); ++i) { // It grows meanwhile.
        vertex_id const cell = reached[i];
        vertices_up_to.resize(distance[cell] + 1, vertices_up_to.back());
        vertices_up_to.back() += cells.size(cell);
        vertex_id const v = cells.ordering()[cell];
        for (auto const neighbors : {g.successors(v), g.predecessors(v)}) {
            for (vertex_id const u : neighbors) {
                if (vertex_id const next = cells.cell_of(u);
                    cells.size(next) > 1 && distance[next] == 0) {
                    distance[next] = distance[cell] + 1;
                    reached.push_back(next);
                }
            }
        }
    }
    auto const middle = std::ranges::lower_bound(vertices_up_to, vertices_up_to.back() / 2);
    if (vertices_up_to.back() < fewest_vertices_in_a_chain ||
        middle[0] - middle[-1] > most_vertices_in_a_cut)
        return {};
    std::vector<position_range> cut;
    for (vertex_id const cell : reached)
        if (distance[cell] == middle - vertices_up_to.begin())
            cut.push_back({cell, cells.end(cell)});
    std::ranges::sort(cut, {}, &position_range::first);
    return cut.size() <= most_cells_in_a_cut ? cut : std::vector<position_range>();
}

} // namespace igh::detail
