// Colorings are counted through like the digits of a number, and those that are not the least of
// their class are passed over. For shards, the colorings of the last cell are cut into units, which
// differ in their leading slots. Shard i of N has every Nth unit.

#include "skeleton_table.hpp"
#include "space/described/budgets/budget_walk.hpp"

#include <igh/space/described/classes.hpp>

namespace igh {
namespace {

using detail::cell_skeleton;

/// Runs through the classes of one cell.
class cell_cursor {
public:
    /// A unit has up to `unit_size` colorings.
    cell_cursor(detail::cell_table const& table, shard part, std::uint64_t unit_size,
                class_cursor::skeleton_filter wants)
        : table_(&table), part_(part), unit_size_(unit_size), wants_(std::move(wants)) {}

    /// Returns false after the last class, and then starts over. The units' numbers go on.
    bool next(cell_encoding& cell) {
        for (std::size_t end = values_.size();;) {
            std::size_t changed = 0;
            if (!step(end, changed)) {
                if (!begin_next_skeleton())
                    return false;
                is_copied_ = false;
            }
            end = skeleton_->refuted_by(values_);
            if (changed <= leading_) {
                // Every shard sees this first coloring of the unit, so all pass over the same ones.
                if (end != 0 && end <= leading_)
                    continue;
                if (units_++ % part_.count != part_.index) {
                    end = leading_;
                    continue;
                }
            }
            if (end == 0)
                break;
            end = std::max(end, leading_);
        }
        if (!std::exchange(is_copied_, true))
            cell = skeleton_->cell;
        skeleton_->paint(values_, table_->sets, cell);
        return true;
    }

private:
    /// Goes to the next coloring that differs before slot `end`. `changed` is then the number of
    /// slots up to the first that differs.
    bool step(std::size_t end, std::size_t& changed) {
        for (; end > 0; --end) {
            if (++values_[end - 1] < skeleton_->slots[end - 1].paints) {
                for (std::size_t i = end; i < values_.size(); ++i)
                    values_[i] = skeleton_->slots[i].continues_block ? values_[i - 1] : 0;
                changed = end;
                return true;
            }
        }
        return false;
    }

    bool begin_next_skeleton() {
        values_.clear();
        do {
            if (!table_->next_path(path_))
                return false;
            skeleton_ = &table_->skeleton_of(path_, joined_);
        } while (wants_ && !wants_(graph_of_families()));
        values_.resize(skeleton_->slots.size());
        leading_ = part_.count == 1 ? 0 : values_.size();
        for (std::uint64_t size = 1;
             leading_ > 0 && (size *= skeleton_->slots[leading_ - 1].paints) <= unit_size_;)
            --leading_;
        return true;
    }

    colored_graph graph_of_families() const {
        detail::cell_graph graph;
        graph.assign(skeleton_->cell, *table_->whole.words);
        colored_graph colored;
        table_->sets.color(graph, skeleton_->cell, colored);
        for (vertex_id v = 0; v < colored.order(); ++v)
            colored.colors[v] = table_->sets.family_of(table_->sets[detail::set_at(colored, v)][0]);
        return colored;
    }

    detail::cell_table const* table_;
    shard part_;
    std::uint64_t unit_size_;
    class_cursor::skeleton_filter wants_;
    std::uint64_t units_ = 0;
    detail::cell_table::path path_;
    cell_skeleton joined_;
    cell_skeleton const* skeleton_ = nullptr;
    cell_skeleton::coloring values_;
    std::size_t leading_ = 0; // The slots that are the same throughout a unit.
    bool is_copied_ = false;
};

} // namespace

struct class_cursor::state {
    std::shared_ptr<detail::skeleton_table const> table;
    std::optional<detail::budget_cursor> budgeted; // Or else:
    std::vector<cell_cursor> cells;
    architecture present;
    std::size_t ready = 0; // The leading cells that have a class.
    bool has_ended = false;
};

class_cursor::class_cursor(space_classes const& classes, shard part, skeleton_filter wants)
    : state_(std::make_unique<state>()) {
    if (part.index >= part.count)
        throw input_error("a shard's index should be below the number of shards");
    state& s = *state_;
    s.table = classes.table_;
    s.present = {classes.whole().words,
                 std::vector<cell_encoding>(classes.whole().words->cell_count())};
    auto const& [cells, budget] = s.table->listing();
    if (budget) {
        s.budgeted.emplace(*budget, part);
        return;
    }
    // The parts of a directory depend on this size, so it is fixed.
    auto const unit_size =
        std::clamp<big_integer>(classes.count() >> 16, 1, 4096).convert_to<std::uint64_t>();
    if (cells.size() > 1)
        wants = nullptr;
    for (auto const& cell : cells)
        s.cells.emplace_back(*cell, &cell == &cells.back() ? part : shard(), unit_size, wants);
}

class_cursor::class_cursor(class_cursor&&) noexcept = default;
class_cursor& class_cursor::operator=(class_cursor&&) noexcept = default;
class_cursor::~class_cursor() = default;

architecture const* class_cursor::next() {
    state& s = *state_;
    if (s.budgeted)
        return s.budgeted->next(s.present) ? &s.present : nullptr;
    while (!s.has_ended) {
        if (!s.cells[s.ready].next(s.present.cells[s.ready]))
            s.has_ended = s.ready-- == 0;
        else if (s.ready + 1 < s.cells.size())
            ++s.ready;
        else
            return &s.present;
    }
    return nullptr;
}

} // namespace igh
