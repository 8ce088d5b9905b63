#pragma once

#include "cost_table.hpp"
#include "space/described/classes/cell_table.hpp"

#include <igh/space/count.hpp>

#include <deque>

namespace igh::detail {

using cell_tables = std::vector<std::shared_ptr<cell_table const>>; ///< One for each cell.

/// The choices that make an architecture, each with the ways to finish at each cost.
///
/// The first choice is the total cost. Then come, for each step of a path through the cells'
/// tables, the next state with the step's share of that cost, the part, and the operation in each
/// of the part's slots.
class budget {
public:
    struct choice;

    struct option {
        cost_table const* share; ///< What it may cost, and in how many ways.
        choice const* rest;      ///< What spends the remainder. Null if there is no remainder.
        cost_table const* ways_of_rest; ///< In classes, where `rest` counts colorings.
        choice const* inner = nullptr;  ///< What spends the share first, if that is not settled.
        cell_skeleton const* part = nullptr;
        std::uint16_t label = 0; ///< A part's cell, or a slot's operation.
    };

    struct choice {
        cost_table ways;
        std::vector<option> options; ///< None after a part's last slot, and at the very end.
    };

    /// Counting needs only the tables of a few states at a time.
    enum class purpose { count, count_by_size, list };

    /// Throws limit_error if the costs have too many sums. For sizes, rows have to count edges.
    budget(search_space const& s, cell_tables const& cells, purpose use);
    budget(budget const&) = delete;
    budget& operator=(budget const&) = delete;
    ~budget() = default;

    choice const& first() const { return first_; }
    big_integer const& classes() const { return first_.ways.ways[0]; }
    std::vector<size_count> sizes() const;

    /// What the same budget would take for the purpose `list`.
    double bytes_of_all_tables() const { return arithmetic_.bytes_of_all_tables(); }

private:
    friend class budget_maker;

    cost_arithmetic arithmetic_;
    std::deque<choice> choices_;
    std::deque<cost_table> tables_;
    cost_table totals_;
    choice first_;
};

} // namespace igh::detail
