#include "palette.hpp"

#include "isomorphism/disjoint_sets.hpp"

#include <algorithm>

namespace igh::detail {

palette::palette(search_space const& s, bool cuts_sets) : inputs_(s.words->inputs.size()) {
    auto const& operations = s.words->operations;
    for (std::size_t i = 0; i < 3 + inputs_; ++i) {
        auto const twin =
            std::ranges::find(operations, i == 0 ? "sum" : "concat", &operation::name);
        fixed_.push_back(static_cast<paint>(
            i < 2 && twin != operations.end() ? static_cast<std::size_t>(twin - operations.begin())
                                              : operations.size() + i));
        fixed_sets_.push_back(number_of({fixed_.back()}));
    }
    // A list's operations that have a vertex, or else its identities that dissolve.
    auto const set_of = [&](std::vector<operation_id> ops, bool with_vertex = true) {
        std::erase_if(ops, [&](operation_id op) {
            return op == no_operation || is_zero(op, *s.words) ||
                   has_vertex(op, *s.words) != with_vertex;
        });
        std::ranges::sort(ops);
        return number_of(ops);
    };
    for (node_rule const& node : s.nodes) {
        auto& sets = node_sets_.emplace_back(1, set_of(node.ops));
        auto& strided = strided_sets_.emplace_back();
        for (edge_group const& group : node.groups) {
            sets.push_back(set_of(group.ops));
            if (is_strided(*s.words, 0))
                strided.push_back(set_of(group.ops, false));
        }
    }
    families_.resize(operations.size() + fixed_.size());
    find_families();
    if (!cuts_sets)
        return;
    std::set<set_id> all;
    for (set_id set = 0; set < sets_.size(); ++set)
        all.insert(set);
    parts_.assign(families_.size(), no_set);
    for (auto const& [set, parts] : cut(all))
        for (set_id const part : parts)
            for (paint const p : sets_[part])
                parts_[p] = part;
}

std::map<palette::set_id, std::vector<palette::set_id>>
palette::cut(std::set<set_id> const& meeting) {
    std::map<paint, std::vector<set_id>> holders;
    for (set_id const set : meeting)
        for (paint const p : sets_[set])
            holders[p].push_back(set);
    std::map<std::vector<set_id>, std::vector<paint>> parts;
    for (auto const& [p, list] : holders)
        parts[list].push_back(p);
    std::map<set_id, std::vector<set_id>> parts_of;
    for (auto const& [list, paints] : parts)
        for (set_id const set : list)
            parts_of[set].push_back(number_of(paints));
    return parts_of;
}

void palette::find_families() {
    std::ranges::fill(families_, no_set);
    disjoint_sets overlapping(sets_.size());
    for (set_id set = 0; set < sets_.size(); ++set) {
        for (paint const p : sets_[set]) {
            if (families_[p] != no_set) {
                overlapping.unite(families_[p], set);
                has_overlaps_ = true;
            }
            families_[p] = set;
        }
    }
    for (set_id& family : families_)
        family = family == no_set ? no_set : overlapping.find(family);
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
        } else if (!parts_.empty()) {
            colored.colors.emplace_back(parts_[operation_at(cell, index)]);
        } else if (index % 2 == 0) { // An operation on a node; see place_id.
            colored.colors.emplace_back(node_sets_[index / 2][0]);
        } else {
            auto const& link = cell.links[index / 2];
            set_id const set = node_sets_[link.target - inputs_][1U + link.group];
            auto const& strided = strided_sets_[link.target - inputs_];
            colored.colors.emplace_back(strided.empty() ||
                                                std::ranges::binary_search(sets_[set], link.op)
                                            ? set
                                            : strided[link.group]);
        }
    }
}

} // namespace igh::detail
