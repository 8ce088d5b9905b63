#include "shapes.hpp"
#include "skeleton_table.hpp"
#include "space/described/rows/row.hpp"

#include <igh/space/described/classes.hpp>
#include <igh/system/memory.hpp>

namespace igh {
namespace detail {
namespace {

/// Calls `make` with the space of each cell alone. Cells with the same rules share a table.
cell_tables for_each_cell(search_space const& s, auto make) {
    cell_tables tables;
    std::map<bool, std::shared_ptr<cell_table const>> made;
    for (std::size_t cell = 0; cell < s.words->cell_count(); ++cell) {
        auto& table = made[is_strided(*s.words, cell)];
        if (!table) {
            vocabulary words = *s.words;
            if (!words.cells.empty())
                words.cells = {s.words->cells[cell]};
            search_space alone = s;
            alone.words = std::make_shared<vocabulary const>(std::move(words));
            table = make(alone);
        }
        tables.push_back(table);
    }
    return tables;
}

/// A row where the cell is one, and else the plain table.
cell_tables quickest_tables(search_space const& s, bool counts_edges) {
    return for_each_cell(s, [&](search_space const& cell) {
        try {
            if (auto row = row_table(cell, counts_edges || s.max_edges))
                return row;
        } catch (limit_error const& of_the_row) {
            try {
                return plain_table(cell);
            } catch (limit_error const&) {
                throw of_the_row;
            }
        }
        return plain_table(cell);
    });
}

bool has_a_row(cell_tables const& cells) {
    return std::ranges::any_of(cells, [](auto const& cell) { return cell->row != nullptr; });
}

} // namespace

skeleton_table::skeleton_table(search_space const& s) : whole(s), cells(quickest_tables(s, false)) {
    if (!s.limits.empty() || (s.max_edges && has_a_row(cells))) {
        budget const counted(s, cells, budget::purpose::count);
        classes = counted.classes();
        bytes_for_listing_ = counted.bytes_of_all_tables();
    } else {
        for (auto const& cell : cells)
            classes *= cell->classes();
    }
}

skeleton_table::listing_tables const& skeleton_table::listing() const {
    std::call_once(has_listing_, [&] {
        listing_.cells = cells;
        if (whole.limits.empty()) {
            // Seeds and the parts of directories are released in the plain order, so a space keeps
            // that order wherever its plain table can be made.
            try {
                if (!std::ranges::all_of(cells, &cell_table::is_in_plain_order))
                    listing_.cells = for_each_cell(whole, plain_table);
                return;
            } catch (too_little_memory const&) {
                throw;
            } catch (limit_error const&) { // NOLINT(bugprone-empty-catch): a budget lists any row.
            }
        }
        if (bytes_for_listing_ > cost_arithmetic::most_bytes_for_listing)
            throw limit_error(
                "the space " + whole.name +
                " can be counted, but not listed or sampled, which needs all tables of counts by "
                "cost at once; round the costs to a coarser unit, or use fewer limits");
        require_memory(bytes_for_listing_, "listing or sampling this space",
                       "round its costs to a coarser unit");
        listing_.budget.emplace(whole, cells, budget::purpose::list);
    });
    return listing_;
}

} // namespace detail

space_classes::space_classes(search_space const& s)
    : table_(std::make_shared<detail::skeleton_table>(s)) {}

search_space const& space_classes::whole() const {
    return table_->whole;
}

big_integer space_classes::count() const {
    return table_->classes;
}

big_integer space_classes::encodings() const {
    return pow(table_->cells[0]->encodings, static_cast<unsigned>(table_->cells.size()));
}

std::vector<size_count> space_classes::count_by_size() const {
    auto const cells =
        detail::has_a_row(table_->cells) ? detail::quickest_tables(whole(), true) : table_->cells;
    return detail::budget(whole(), cells, detail::budget::purpose::count_by_size).sizes();
}

} // namespace igh
