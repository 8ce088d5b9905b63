#pragma once

// Which cell a node of the search branches on. The choice shows in the canonical form.

#include "isomorphism/refinement/partition.hpp"

#include <igh/isomorphism/canonical.hpp>

namespace igh::detail {

struct position_range {
    vertex_id first;
    vertex_id end;
};

/// The standard form takes the first largest cell.
///
/// That suits symmetric graphs, but among many small cells it is as good as a random one, and on a
/// rigid graph each poor choice doubles the tree. So near the root, `form_kind::fast` takes the
/// small cell that is joined in a telling way to the most others, much as bliss does (Junttila and
/// Kaski, 2007). The passing_form does so among large cells too, since the largest may only stand
/// for edges.
class target_cells {
public:
    target_cells(partition const& cells, form_kind form) : cells_(cells), form_(form) {}

    /// A cell of several vertices in the ranges, for a node at this depth.
    std::optional<vertex_id> choose(search_graph const& g, std::span<position_range const> open,
                                    std::size_t depth);

    /// To be called when cells have been merged, or the ranges are others.
    void start_over() { choices_so_far_ = 0; }

private:
    struct sized_cell {
        vertex_id size;
        vertex_id cell;

        friend bool operator<(sized_cell a, sized_cell b) {
            return a.size != b.size ? a.size < b.size : a.cell > b.cell;
        }
    };

    std::optional<vertex_id> largest_by_scan(std::span<position_range const> open) const;
    std::optional<vertex_id> largest_by_heap(std::span<position_range const> open);
    vertex_id most_joined(search_graph const& g, std::span<position_range const> open);

    partition const& cells_;
    form_kind form_;

    // A scan for each node of a long descent would be quadratic, so that keeps a heap. Cells only
    // shrink meanwhile, and an entry is corrected when it comes to the top.
    std::size_t choices_so_far_ = 0;
    std::vector<sized_cell> heap_;
    std::size_t history_seen_ = 0;

    std::vector<vertex_id> edges_to_; // For each cell; zero between calls.
};

} // namespace igh::detail
