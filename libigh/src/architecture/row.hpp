#pragma once

// A cell whose nodes fall into segments, such as layers or blocks, of which each reads only the
// last node of the segment before it. Its skeletons are put together from those of its segments.

#include "cell_table.hpp"
#include "series.hpp"

#include <unordered_map>

namespace igh::detail {

/// One shape of a segment.
struct segment_shape {
    std::size_t part; ///< In the cell's table.
    series graph;     ///< Without the input, in all segments but the first.

    /// The edges into the shape's own vertices, and the terms of the tensor that it passes on: so
    /// many of its own, and so many for each term of the tensor that it gets.
    std::array<std::uint64_t, 2> edges{};
    std::array<std::uint64_t, 2> terms{};

    std::uint64_t edges_after(std::uint64_t given) const { return edges[0] + edges[1] * given; }
    std::uint64_t terms_after(std::uint64_t given) const { return terms[0] + terms[1] * given; }
};

struct row_of_segments {
    /// The shapes of each segment that leave a path to the output. A concat keeps a vertex for a
    /// part that is a sum, so a segment with a concat has other shapes where it gets a sum.
    std::vector<std::vector<std::vector<segment_shape>>> segments;
    std::optional<std::size_t> empty_part; ///< A whole cell with no path, if the space has one.
    std::unordered_map<std::string, std::size_t> cores; ///< The number for each canonical code.

    std::vector<segment_shape> const& shapes(std::size_t segment, std::uint64_t terms) const {
        return terms > 1 ? segments[segment].back() : segments[segment].front();
    }
};

/// Null if the cell is no row. The table leaves `max_edges` to a budget, and counts edges only if
/// it is asked to. Throws limit_error within seconds.
std::shared_ptr<cell_table const> row_table(search_space const& cell, bool counts_edges);

/// Gives a table whose row is set its states. Throws limit_error within seconds.
void add_row_states(cell_table& table, bool counts_edges);

/// An encoding of a graph whose colors are paints. Throws input_error if there is none.
cell_encoding find_in_row(cell_table const& table, colored_graph painted);

} // namespace igh::detail
