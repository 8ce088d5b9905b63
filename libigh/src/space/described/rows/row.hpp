#pragma once

// Counting a long space one segment at a time.
//
// A *row* is a cell whose nodes fall into *segments*, of which each reads only the last node of the
// segment before it. (The docs and messages say "blocks".) Take 20 segments, each a convolution, a
// residual convolution x + f(x), or a skip that dissolves. The cell has two million shapes (see
// shapes.hpp), but each segment has only three. So a row is handled in three steps:
//
// 1. row.cpp lists the shapes of each segment alone, and makes a skeleton of each.
// 2. series.hpp writes each shape's graph as a word: here "c", "r", and "" for the skip. After a
//    letter for the input, a cell's word is its segments' words in order. Two shapes of the cell
//    are isomorphic exactly if their words, and the multiples that their outputs read, are equal.
// 3. states.cpp builds an automaton with one path for each different word, so that "c, skip" and
//    "skip, c" count once. That automaton is the cell_table, whose paths are counted and sampled.
//
// In this folder, "cell" always means one network of a space, and "row" only such a cell.

#include "series.hpp"
#include "space/described/classes/cell_table.hpp"

#include <unordered_map>

namespace igh::detail {

/// One shape of a segment.
struct segment_shape {
    std::size_t part; ///< The place of its skeleton in `cell_table::parts`.
    series graph;     ///< Without the input, in all segments but the first.

    /// A tensor is a sum of terms, and reading it takes an edge from each term. So the edges into
    /// the shape's vertices, and the terms of its result, are each `[0] + [1] * given` for an input
    /// of `given` terms. A residual block x + f(x) has the terms {1, 1}.
    std::array<std::uint64_t, 2> edges{};
    std::array<std::uint64_t, 2> terms{};

    std::uint64_t edges_after(std::uint64_t given) const { return edges[0] + edges[1] * given; }
    std::uint64_t terms_after(std::uint64_t given) const { return terms[0] + terms[1] * given; }
};

struct row_of_segments {
    /// For each segment, its shapes that leave a path to the output. A segment with a concat has a
    /// second list, for an input that is a sum: concat(a + b, c) needs a vertex for a + b.
    std::vector<std::vector<std::vector<segment_shape>>> segments;
    std::optional<std::size_t> empty_part; ///< A whole cell with no path, if the space has one.
    std::unordered_map<std::string, std::size_t> cores; ///< `piece::core`, by canonical code.

    std::vector<segment_shape> const& shapes(std::size_t segment, std::uint64_t terms) const {
        return terms > 1 ? segments[segment].back() : segments[segment].front();
    }
};

/// Null if the cell is no row. The table leaves `max_edges` to a budget, and counts edges only if
/// it is asked to. Throws limit_error within seconds.
std::shared_ptr<cell_table const> row_table(search_space const& cell, bool counts_edges);

/// Step 3: fills in `table.states` from `table.row`. Throws limit_error within seconds.
void add_row_states(cell_table& table, bool counts_edges);

/// An encoding in the row that has this graph, whose colors are paints (see palette.hpp). Throws
/// input_error if there is none.
cell_encoding find_in_row(cell_table const& table, colored_graph painted);

} // namespace igh::detail
