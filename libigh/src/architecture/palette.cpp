#include "palette.hpp"

#include "isomorphism/disjoint_sets.hpp"

#include <algorithm>

namespace igh::detail {

palette::palette(search_space const& s) : inputs_(s.words->inputs.size()) {
    auto const& operations = s.words->operations;
    for (std::size_t i = 0; i < 3 + inputs_; ++i) {
        auto const twin =
            std::ranges::find(operations, i == 0 ? "sum" : "concat", &operation::name);
        fixed_.push_back(static_cast<paint>(
            i < 2 && twin != operations.end() ? static_cast<std::size_t>(twin - operations.begin())
                                              : operations.size() + i));
        fixed_sets_.push_back(number_of({fixed_.back()}));
    }
    auto const set_of = [&](std::vector<operation_id> ops) {
        std::erase_if(ops, [&](operation_id op) { return !has_vertex(op, *s.words); });
        std::ranges::sort(ops);
        return number_of(ops);
    };
    for (node_rule const& node : s.nodes) {
        auto& sets = node_sets_.emplace_back(1, set_of(node.ops));
        for (edge_group const& group : node.groups)
            sets.push_back(set_of(group.ops));
    }
    families_.resize(operations.size() + fixed_.size());
    find_families();
}

void palette::find_families() {
    constexpr set_id none = ~set_id{0};
    std::ranges::fill(families_, none);
    disjoint_sets overlapping(sets_.size());
    for (set_id set = 0; set < sets_.size(); ++set) {
        for (paint const p : sets_[set]) {
            if (families_[p] != none) {
                overlapping.unite(families_[p], set);
                has_overlaps_ = true;
            }
            families_[p] = set;
        }
    }
    for (set_id& family : families_)
        family = family == none ? none : overlapping.find(family);
}

palette::set_id palette::number_of(std::vector<paint> const& set) {
    auto const [entry, is_new] = numbers_.try_emplace(set, static_cast<set_id>(sets_.size()));
    if (is_new)
        sets_.push_back(set);
    return entry->second;
}

void palette::color(cell_graph const& graph, cell_encoding const& cell,
                    colored_graph& colored) const {
    colored.edges = graph.edges;
    colored.colors.clear();
    for (auto const [role, index] : graph.vertices) {
        if (role != cell_graph::vertex::kind::operation) {
            colored.colors.emplace_back(fixed_sets_[static_cast<std::size_t>(role) + index]);
        } else if (index % 2 == 0) {
            colored.colors.emplace_back(node_sets_[index / 2][0]);
        } else {
            auto const& link = cell.links[index / 2];
            colored.colors.emplace_back(node_sets_[link.target - inputs_][1U + link.group]);
        }
    }
}

} // namespace igh::detail
