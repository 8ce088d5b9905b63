#pragma once

#include "skeleton.hpp"

#include <mutex>

namespace igh::detail {

class skeleton_index;
struct row_of_segments;

/// All skeletons of one cell, as the paths through a graph of states. Each step of a path adds a
/// part, which is the skeleton of some consecutive nodes. In a plain table each path has one step,
/// and its part is the whole cell.
struct cell_table {
    struct step {
        std::size_t part;
        std::size_t edges;     ///< That the part adds to the graph, if the table counts edges.
        std::size_t next;      ///< A lower state. Each path ends in state 0.
        big_integer classes{}; ///< Of the part.
        big_integer up_to{};   ///< The classes of the paths by this step and its earlier siblings.
    };
    using path = std::vector<step const*>;

    /// `cell` is a space of one cell.
    cell_table(search_space cell, bool cuts_sets)
        : whole(std::move(cell)), sets(whole, cuts_sets) {}

    search_space whole;
    palette sets;
    std::vector<cell_skeleton> parts;
    std::vector<std::vector<step>> states{1}; ///< The paths start in the last.
    big_integer encodings;

    std::shared_ptr<row_of_segments const> row; ///< Null in a plain table.
    bool is_in_plain_order = true; ///< The paths are the skeletons of the plain table, in order.

    /// Made when a graph is first looked up in a plain table.
    mutable std::shared_ptr<skeleton_index const> index;
    mutable std::once_flag has_index;

    /// Fills in the steps' classes, and returns the state's number.
    std::size_t add_state(std::vector<step> steps);

    big_integer classes_from(std::size_t state) const {
        return states[state].empty() ? state == 0 ? 1 : 0 : states[state].back().up_to;
    }
    big_integer classes() const { return classes_from(states.size() - 1); }

    /// An empty path stands before the first and after the last. Returns false at that one.
    bool next_path(path& p) const;

    /// The path of the class that has `rank` others before it.
    void find_path(big_integer rank, path& p) const;

    /// The part of a path's only step, or else `joined` with all of its parts, which must have no
    /// symmetries.
    cell_skeleton const& skeleton_of(path const& p, cell_skeleton& joined) const;
};

/// Throws limit_error if the cell has too many shapes or symmetries.
std::shared_ptr<cell_table const> plain_table(search_space const& cell);

} // namespace igh::detail
