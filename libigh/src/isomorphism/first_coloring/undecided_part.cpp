#include "undecided_part.hpp"

#include <cassert>

namespace igh::detail {

undecided_part::undecided_part(std::span<edge const> all_edges, first_cells const& cells) {
    assert(cells.spare.size() == cells.ordering.size());
    constexpr std::uint8_t kept = 1;
    constexpr std::uint8_t undecided = 2;
    std::vector<std::uint8_t> marks(cells.ordering.size());
    for (std::size_t i = 1; i < cells.ordering.size(); ++i)
        if (cells.starts_cell[i] == 0)
            marks[cells.ordering[i - 1]] = marks[cells.ordering[i]] = kept | undecided;
    edges.reserve(all_edges.size());
    positions.reserve(cells.ordering.size());
    for (edge const e : all_edges)
        if (((marks[e.source] | marks[e.target]) & undecided) != 0)
            edges.push_back(e);
    for (auto const [source, target] : edges) {
        marks[source] |= kept;
        marks[target] |= kept;
    }
    for (vertex_id i = 0; i < cells.ordering.size(); ++i)
        if (marks[cells.ordering[i]] != 0)
            positions.push_back(i);

    vertices.reserve(positions.size());
    for (vertex_id const i : positions) {
        cells.spare[cells.ordering[i]] = static_cast<vertex_id>(vertices.size());
        vertices.push_back(cells.ordering[i]);
    }
    for (edge& e : edges)
        e = {cells.spare[e.source], cells.spare[e.target]};
}

} // namespace igh::detail
