#pragma once

#include "search_graph.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace igh::detail {

/// Whether all vertices have the same number of edges, in and out.
bool is_regular(search_graph const& g);

/// An ordered partition of a graph's vertices, with color refinement and undo.
///
/// The vertices stand in an *ordering*. A *cell* is a range of positions in the ordering, and is
/// named by its first position: the ordering 4 1 | 3 | 0 2 has the cells 0, 2 and 3, and
/// `cell_of(1)` is 0. Which cells there are, and in what order, never depends on the vertices'
/// numbers; the order within a cell does.
///
/// A *step* of refinement takes a cell from a queue, the *splitter*, and splits the cells whose
/// vertices differ in their numbers of edges from or to the splitter. A partition that no step
/// would split is *stable*, and one with a cell for each vertex is *discrete*.
class partition {
public:
    /// `starts_cell(i)` says, for i > 0, whether a new cell starts at `ordering[i]`.
    template <class StartsCell>
    void assign(std::span<vertex_id const> ordering, StartsCell starts_cell) {
        clear(ordering.size());
        std::ranges::copy(ordering, ordering_.begin());
        cut(starts_cell);
    }

    /// The same for the ordering 0, 1, 2 and so on.
    template <class StartsCell>
    void assign_in_order(std::size_t order, StartsCell starts_cell) {
        clear(order);
        std::iota(ordering_.begin(), ordering_.end(), 0);
        cut(starts_cell);
    }

    vertex_id size() const { return static_cast<vertex_id>(ordering_.size()); }
    bool is_discrete() const { return cell_count_ == ordering_.size(); }
    std::vector<vertex_id> const& ordering() const { return ordering_; }
    vertex_id position(vertex_id v) const { return vertices_[v].position; }
    vertex_id cell_of(vertex_id v) const { return vertices_[v].cell; }
    vertex_id end(vertex_id cell) const { return cells_[cell].end; }
    vertex_id size(vertex_id cell) const { return end(cell) - cell; }
    std::span<vertex_id const> members(vertex_id cell) const {
        return std::span(ordering_).subspan(cell, size(cell));
    }

    /// Splits cells until the vertices of each have equally many edges to and from every cell.
    /// O((n + m) log n).
    void refine(search_graph const& g);

    /// Whether `refine` would split no cell. It is for assertions, and shares no code with
    /// `refine`.
    bool is_stable(search_graph const& g) const;

    /// If each edge of `g` has its reverse, the steps until the next `assign` read only half as
    /// many.
    void note_symmetry(search_graph const& g);

    /// Gives `v` a cell of its own, and schedules the refinement that this calls for.
    void individualize(vertex_id v);

    /// One step of a scheduled refinement. Returns a hash of what it saw, or nothing at the end.
    std::optional<std::uint64_t> step(search_graph const& g) {
        if (queue_head_ < queue_.size() && !is_discrete())
            return traced_step(g);
        clear_queue();
        return std::nullopt;
    }

    /// The number of cells that have been split off and not undone.
    std::size_t history() const { return splits_.size(); }

    /// The cell that was made at a point in the history. It has kept its name, and may have shrunk.
    vertex_id cell_made_at(std::size_t point) const { return splits_[point].cell; }

    /// Goes back to the cells of an earlier `history()`, and drops what is scheduled. The ordering
    /// stays as it is.
    void undo(std::size_t history);

private:
    struct vertex_state {
        std::uint64_t count; // Edges from the splitter in the low half, and to it in the high half.
        vertex_id position;
        vertex_id cell;
    };

    static constexpr std::uint64_t backward = std::uint64_t{1} << 32;
    struct edge_counter;

    struct cell_state {
        vertex_id end = 0;
        vertex_id touched : 31 = 0; // The touched vertices gather at the end of the cell.
        vertex_id queued : 1 = 0;
    };

    struct split_record {
        vertex_id cell;
        vertex_id parent;
    };

    template <class StartsCell>
    void cut(StartsCell starts_cell) {
        vertex_id cell = 0;
        for (vertex_id i = 0; i < ordering_.size(); ++i) {
            if (i == 0 || starts_cell(i)) {
                cell = i;
                ++cell_count_;
            }
            vertices_[ordering_[i]] = {0, i, cell};
            cells_[cell].end = i + 1;
        }
    }

    void clear(std::size_t order);
    std::uint64_t traced_step(search_graph const& g);
    void clear_queue();
    void enqueue(vertex_id cell);
    void move(vertex_id v, vertex_id position);
    void fetch_ahead(adjacency const& g) const;
    std::size_t count_edges(vertex_id splitter, adjacency const& g);
    std::size_t count_edges(vertex_id splitter, dense_graph const& g);
    template <bool IsTraced>
    std::uint64_t split_by(vertex_id splitter, search_graph const& g);
    void sort_by_count(vertex_id first, vertex_id end);
    void split_off(vertex_id v);
    bool split_off_each(std::span<vertex_id const> touched);
    void split_cells_of(std::span<vertex_id const> touched);
    void split(vertex_id cell);

    std::vector<vertex_id> ordering_;
    std::vector<vertex_state> vertices_;
    std::vector<cell_state> cells_;
    std::size_t cell_count_ = 0;
    bool is_symmetric_ = false;
    std::vector<split_record> splits_;

    std::vector<vertex_id> queue_;
    std::size_t queue_head_ = 0;
    std::vector<vertex_id> touched_; // With room for all vertices and one more.
    std::vector<vertex_id> touched_cells_;
};

} // namespace igh::detail
