#pragma once

#include <igh/graph/colored_graph.hpp>

#include <cstdint>
#include <numeric>
#include <span>

namespace igh::detail {

/// What a first coloring gives: an ordering of the vertices, cell by cell. The coloring owns the
/// tables.
struct first_cells {
    std::span<vertex_id> ordering;
    std::span<std::uint8_t const> starts_cell; ///< 1 or 0 for each position.
    std::span<vertex_id> spare; ///< From layer_sweeps: a free table as long as the ordering.

    std::size_t count() const {
        return std::accumulate(starts_cell.begin(), starts_cell.end(), vertex_id{0});
    }
};

} // namespace igh::detail
