#pragma once

#include "space/described/budgets/budget.hpp"

namespace igh::detail {

/// What space_classes knows of a space.
struct skeleton_table {
    /// Without a budget, each cell's skeletons are listed in their plain order.
    struct listing_tables {
        cell_tables cells;
        std::optional<detail::budget> budget;
    };

    explicit skeleton_table(search_space const& s);

    search_space whole;
    cell_tables cells;
    big_integer classes = 1;

    /// Made when the space is first listed or sampled.
    listing_tables const& listing() const;

    /// An encoding of one cell's graph. Throws input_error with the reason if there is none.
    cell_encoding find(colored_graph const& g, std::size_t cell) const;

private:
    double bytes_for_listing_ = 0;
    mutable listing_tables listing_;
    mutable std::once_flag has_listing_;
};

} // namespace igh::detail
