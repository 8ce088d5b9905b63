#include "cell_table.hpp"

#include "overlaps.hpp"
#include "shapes.hpp"

namespace igh::detail {

std::size_t cell_table::add_state(std::vector<step> steps) {
    big_integer total = 0;
    for (step& each : steps) {
        each.classes = parts[each.part].classes();
        each.up_to = total += each.classes * classes_from(each.next);
    }
    states.push_back(std::move(steps));
    return states.size() - 1;
}

bool cell_table::next_path(path& p) const {
    auto const choices_after = [&](std::size_t steps) -> auto const& {
        return steps == 0 ? states.back() : states[p[steps - 1]->next];
    };
    if (!p.empty()) {
        while (!p.empty() && p.back() == &choices_after(p.size() - 1).back())
            p.pop_back();
        if (p.empty())
            return false;
        ++p.back();
    }
    while (!choices_after(p.size()).empty())
        p.push_back(choices_after(p.size()).data());
    return !p.empty();
}

void cell_table::find_path(big_integer rank, path& p) const {
    p.clear();
    for (std::size_t state = states.size() - 1; state != 0; state = p.back()->next) {
        auto const found = std::ranges::upper_bound(states[state], rank, std::less(), &step::up_to);
        p.push_back(&*found);
        if (found->next != 0)
            rank =
                (found == states[state].begin() ? rank : rank - found[-1].up_to) / found->classes;
    }
}

cell_skeleton const& cell_table::skeleton_of(path const& p, cell_skeleton& joined) const {
    if (p.size() == 1)
        return parts[p[0]->part];
    joined.cell.nodes.clear();
    joined.cell.links.clear();
    joined.slots.clear();
    for (step const* const each : p) {
        auto const moved = append_part(joined.cell, parts[each->part].cell);
        for (cell_skeleton::slot const& slot : parts[each->part].slots)
            joined.slots.emplace_back(slot).place = moved(slot.place);
    }
    return joined;
}

std::shared_ptr<cell_table const> plain_table(search_space const& cell) {
    auto table = std::make_shared<cell_table>(cell, false);
    shape_list const listed = list_shapes(cell, table->sets);
    table->encodings = listed.encodings;
    canonizer labeler;
    std::size_t entries = 0;
    std::vector<cell_table::step> steps;
    for_each_disjoint_shape(
        listed.shapes, *cell.words, table->sets,
        [&](cell_encoding const& shape, cell_graph const& graph, colored_graph const& colored) {
            steps.push_back({table->parts.size(), colored.edges.size(), 0});
            table->parts.push_back(make_skeleton(shape, graph, colored, table->sets, labeler));
            entries += table->parts.back().symmetries.size();
            if (entries > 1 << 28)
                throw limit_error(
                    "the symmetries of the space's shapes take more than the limit of "
                    "512 MiB; use fewer equal branches");
        });
    table->add_state(std::move(steps));
    return table;
}

} // namespace igh::detail
