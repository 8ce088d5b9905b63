#include "budget.hpp"

#include <numeric>

namespace igh::detail {
namespace {

/// One kind of cost: that of a limit, or the number of vertices or of edges.
struct measure {
    cost_limit limit;
    std::uint64_t for_a_vertex = 0;
    std::uint64_t for_an_edge = 0;

    std::uint64_t of(operation_id op, std::size_t cell) const {
        return limit.cell.value_or(cell) == cell && !limit.costs.empty() ? limit.costs[op] : 0;
    }

    /// What a step costs before its slots have their operations.
    big_integer of(cell_table::step const& step, cell_skeleton const& part,
                   std::size_t cell) const {
        big_integer sum = 0;
        if (limit.cell.value_or(cell) == cell)
            sum = for_a_vertex * part.order + for_an_edge * step.edges;
        for (operation_id const op : part.fixed)
            sum += of(op, cell);
        return sum;
    }

    /// The cost of the cell's most expensive path and operations.
    big_integer greatest(cell_table const& table, std::size_t cell) const {
        std::vector<std::uint64_t> of_sets(table.sets.size());
        for (palette::set_id set = 0; set < of_sets.size(); ++set)
            for (auto const paint : table.sets[set])
                if (paint < table.whole.words->operations.size())
                    of_sets[set] = std::max(of_sets[set], of(paint, cell));
        std::vector<big_integer> from(table.states.size());
        for (std::size_t state = 0; state < from.size(); ++state) {
            for (auto const& step : table.states[state]) {
                big_integer sum = from[step.next] + of(step, table.parts[step.part], cell);
                for (auto const& slot : table.parts[step.part].slots)
                    sum += of_sets[slot.set];
                from[state] = std::max(from[state], sum);
            }
        }
        return from.back();
    }
};

/// In the greatest unit that divides all of its costs.
cost_limit in_lowest_terms(cost_limit limit) {
    std::uint64_t unit = 0;
    for (std::uint64_t const each : limit.costs)
        unit = std::gcd(unit, each);
    unit = std::max<std::uint64_t>(unit, 1);
    for (std::uint64_t& each : limit.costs)
        each /= unit;
    limit.min = (limit.min + unit - 1) / unit;
    if (limit.max)
        *limit.max /= unit;
    return limit;
}

} // namespace

/// Makes the choices from the last to the first, since each needs the tables of those after it.
class budget_maker {
public:
    using choice = budget::choice;

    budget_maker(budget& made, search_space const& s, cell_tables const& cells, budget::purpose use)
        : made_(made), arithmetic_(made.arithmetic_), keeps_tables_(use == budget::purpose::list) {
        if (use == budget::purpose::count_by_size)
            measures_ = {{.for_a_vertex = 1}, {.for_an_edge = 1}};
        for (cost_limit const& limit : s.limits)
            measures_.push_back({in_lowest_terms(limit)});
        for (std::size_t cell = 0; cell < cells.size(); ++cell)
            if (s.max_edges && cells[cell]->row)
                measures_.push_back(
                    {.limit = {.max = s.max_edges, .cell = cell}, .for_an_edge = 1});
        for (measure const& m : measures_) {
            big_integer most = 0;
            for (std::size_t cell = 0; cell < cells.size(); ++cell)
                most += m.greatest(*cells[cell], cell);
            arithmetic_.add_measure(m.limit.max ? std::min<big_integer>(most, *m.limit.max) : most);
        }

        end_ = &made_.choices_.emplace_back(choice{arithmetic_.one_way(0)});
        for (auto const& cell : cells)
            states_left_ += cell->states.size() - 1;
        choice* start = end_;
        for (cell_ = cells.size(); cell_-- > 0;)
            start = add_cell(*cells[cell_], start);
        add_totals(*start);
    }

private:
    cost_table const& kept(cost_table table) {
        return made_.tables_.emplace_back(std::move(table));
    }

    /// The table of a single way, which costs `amount_by(measure)` by each measure.
    cost_table const* one_way(auto amount_by) {
        cost c = 0;
        for (std::size_t i = 0; i < measures_.size(); ++i)
            c |= arithmetic_.packed(i, amount_by(measures_[i]));
        auto& table = single_ways_[c];
        return table != nullptr ? table : table = &kept(arithmetic_.one_way(c));
    }

    choice* add(std::vector<budget::option> options) {
        std::vector<cost_arithmetic::product> products;
        products.reserve(options.size());
        for (budget::option const& each : options)
            products.emplace_back(each.share, each.ways_of_rest);
        return &made_.choices_.emplace_back(
            choice{arithmetic_.sum_of(products), std::move(options)});
    }

    /// Makes the choices for these slots, and returns the first. Within a block (see skeleton.hpp)
    /// the paints ascend, so a slot has one choice for each paint of the slot before it.
    choice const* colorings(std::span<cell_skeleton::slot const> slots, palette const& sets) {
        std::vector<choice const*> const none{end_};
        auto const* later = &none; // By the least paint that the slot before leaves open.
        for (auto slot = slots.rbegin(); slot != slots.rend(); ++slot) {
            auto& here = slot_choices_[{slot->set, slot->continues_block, later->front()}];
            while (here.size() < (slot->continues_block ? slot->paints : 1U)) {
                std::vector<budget::option> options;
                for (std::size_t i = here.size(); i < slot->paints; ++i) {
                    operation_id const op = sets[slot->set][i];
                    choice const* const rest = (*later)[later->size() == 1 ? 0 : i];
                    options.push_back({one_way([&](measure const& m) { return m.of(op, cell_); }),
                                       rest, &rest->ways, nullptr, nullptr, op});
                }
                here.push_back(add(std::move(options)));
            }
            later = &here;
        }
        return later->front();
    }

    /// By Burnside's lemma with weights: the mean, over the symmetries, of the colorings that each
    /// keeps. Those are alike in all blocks of a cycle, so they pay for a block as many times.
    cost_table const* classes_of(cell_skeleton const& part, palette const& sets) {
        cost_table const& all = colorings(part.slots, sets)->ways;
        if (part.symmetries.empty())
            return &all;
        std::vector<choice const*> blocks(part.slots.size());
        for (std::size_t first = 0; first < blocks.size(); first = part.block_end(first))
            blocks[first] = colorings(
                std::span(part.slots).subspan(first, part.block_end(first) - first), sets);
        std::map<cycles, std::size_t> kinds;
        for (std::size_t at = 0; at < part.symmetries.size(); at += part.slots.size()) {
            cycles kind;
            part.for_each_cycle(at, [&](std::size_t first, std::size_t length) {
                kind.emplace(blocks[first], length);
            });
            ++kinds[kind];
        }
        auto& known = classes_[kinds];
        if (known != nullptr)
            return known;

        std::deque<cost_table> factors;
        std::vector<cost_arithmetic::product> terms{{&end_->ways, &all}};
        for (auto const& [kind, symmetries] : kinds) {
            cost_table& fixed = factors.emplace_back(cost_table{{0}, {symmetries}});
            for (auto const& [block, length] : kind) {
                cost_table const cycle = arithmetic_.repeated(block->ways, length);
                fixed = arithmetic_.sum_of({{{&cycle, &fixed}}});
            }
            terms.emplace_back(&end_->ways, &fixed);
        }
        cost_table mean = arithmetic_.sum_of(terms);
        for (big_integer& ways : mean.ways)
            ways /= 1 + part.symmetries.size() / part.slots.size();
        return known = &kept(std::move(mean));
    }

    /// Returns the choice at the cell's start. `after` is that at its end.
    choice* add_cell(cell_table const& table, choice* after) {
        slot_choices_.clear();
        std::vector<std::size_t> last_use(table.states.size());
        for (std::size_t state = 0; state < table.states.size(); ++state)
            for (auto const& step : table.states[state])
                last_use[step.next] = state;
        std::vector<choice*> choices{after};
        for (auto const& steps : std::span(table.states).subspan(1)) {
            std::map<std::size_t, std::vector<budget::option>> parts; // By their next state.
            for (auto const& step : steps) {
                cell_skeleton const& part = table.parts[step.part];
                parts[step.next].push_back(
                    {one_way([&](measure const& m) { return m.of(step, part, cell_); }),
                     colorings(part.slots, table.sets), classes_of(part, table.sets), nullptr,
                     &part, static_cast<std::uint16_t>(cell_)});
            }
            std::vector<budget::option> options;
            for (auto& [next, alike] : parts) {
                choice const* const inner = add(std::move(alike));
                options.push_back({&inner->ways, choices[next], &choices[next]->ways, inner});
            }
            choices.push_back(add(std::move(options)));
            for (auto const& [next, alike] : parts)
                if (!keeps_tables_ && next != 0 && last_use[next] + 1 == choices.size())
                    arithmetic_.release(choices[next]->ways);
            arithmetic_.end_step(--states_left_);
        }
        return choices.back();
    }

    /// Makes the first choice, among the total costs that reach each limit's "min".
    void add_totals(choice const& start) {
        big_integer classes = 0;
        for (std::size_t i = 0; i < start.ways.costs.size(); ++i) {
            bool is_enough = true;
            for (std::size_t m = 0; m < measures_.size(); ++m)
                is_enough &= arithmetic_.amount(m, start.ways.costs[i]) >= measures_[m].limit.min;
            if (is_enough) {
                made_.totals_.costs.push_back(start.ways.costs[i]);
                classes += made_.totals_.ways.emplace_back(start.ways.ways[i]);
            }
        }
        made_.first_ = {{{0}, {classes}}, {{&made_.totals_, nullptr, nullptr, &start}}};
    }

    using cycles = std::multiset<std::pair<choice const*, std::size_t>>; // A block, and a length.

    budget& made_;
    cost_arithmetic& arithmetic_;
    bool keeps_tables_;
    std::vector<measure> measures_;
    choice* end_ = nullptr;
    std::size_t cell_ = 0;
    std::size_t states_left_ = 0;
    std::map<cost, cost_table const*> single_ways_;
    std::map<std::tuple<palette::set_id, bool, choice const*>, std::vector<choice const*>>
        slot_choices_;
    std::map<std::map<cycles, std::size_t>, cost_table const*> classes_;
};

budget::budget(search_space const& s, cell_tables const& cells, purpose use)
    : arithmetic_(use == purpose::list) {
    budget_maker const maker(*this, s, cells, use);
}

std::vector<size_count> budget::sizes() const {
    std::map<std::pair<unsigned, unsigned>, big_integer> by_size;
    for (std::size_t i = 0; cost const total : totals_.costs)
        by_size[{arithmetic_.amount(0, total), arithmetic_.amount(1, total)}] += totals_.ways[i++];
    std::vector<size_count> rows;
    rows.reserve(by_size.size());
    for (auto const& [size, classes] : by_size)
        rows.push_back({size.first, size.second, classes});
    return rows;
}

} // namespace igh::detail
