#pragma once

// Counting the classes that keep a space's "limits", by generating functions.
//
// Example: a chain of two layers, each a pool that costs 1 or a convolution that costs 2, with a
// limit of 3. One layer has the cost_table x + x^2, and both have its square, x^2 + 2x^3 + x^4. The
// last term is past the limit, so there are 1 + 2 classes. The same tables guide a listing or a
// sample (budget_walk.hpp): for a total of 2, the first layer cannot be a convolution, since the
// table of the second has no way to cost 0.

#include "cost_table.hpp"
#include "space/described/classes/cell_table.hpp"

#include <igh/space/count.hpp>

#include <deque>

namespace igh::detail {

using cell_tables = std::vector<std::shared_ptr<cell_table const>>; ///< One for each cell.

/// The choices that make an architecture, each with the ways to finish at each cost. An option of a
/// choice spends a *share* of the cost, and leaves the remainder to the next choice. So a choice's
/// table is the sum, over its options, of the share's table times the remainder's.
///
/// The first choice is the total cost. Then each step of a path through a cell_table takes these:
///
///   choice   an option is              its share                          the remainder goes to
///   state    a next state              is spent by a choice of a part     that next state
///   part     a part that leads there   is its cost without the slots      the part's first slot
///   slot     an operation              is the operation's cost            the next slot
class budget {
public:
    struct choice;

    struct option {
        cost_table const* share;        ///< What the share may be, and in how many ways.
        choice const* rest;             ///< Spends the remainder. Null for the total cost.
        cost_table const* ways_of_rest; ///< `rest->ways`; for a part, its classes by cost.
        choice const* inner = nullptr;  ///< Spends the share, for the total cost and a state.
        cell_skeleton const* part = nullptr;
        std::uint16_t label = 0; ///< A part's cell, or a slot's operation.
    };

    struct choice {
        cost_table ways;
        std::vector<option> options; ///< None after a part's last slot, and at the very end.
    };

    /// Counting frees a state's table after its last use, and listing keeps all tables.
    enum class purpose { count, count_by_size, list };

    /// Throws limit_error if the costs have too many sums. For `count_by_size`, the table of a row
    /// has to be made with `counts_edges`.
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
