#include "cell_graph.hpp"
#include "choices.hpp"

#include <igh/digest/mix.hpp>
#include <igh/isomorphism/graph_set.hpp>
#include <igh/space/described/neighbors.hpp>

namespace igh {
namespace {

using link = cell_encoding::link;

/// Calls `take(cell_encoding&&)` for each encoding of the space that one change makes of a cell.
template <class Take>
class cell_changes {
public:
    cell_changes(search_space const& s, std::size_t cell, Take take)
        : space_(s), cell_(cell), inputs_(s.words->inputs.size()), take_(take) {}

    void run(cell_encoding const& cell) {
        for (std::size_t i = 0; i < cell.nodes.size(); ++i) {
            for (operation_id const op : space_.nodes[i].ops)
                if (op != cell.nodes[i].op)
                    finish(with(cell, [&](cell_encoding& c) { c.nodes[i].op = op; }));
            for (std::size_t g = 0; g < space_.nodes[i].groups.size(); ++g)
                change_group(
                    cell, {static_cast<std::uint16_t>(inputs_ + i), static_cast<std::uint16_t>(g)});
        }
    }

private:
    template <class Edit>
    static cell_encoding with(cell_encoding cell, Edit edit) {
        edit(cell);
        return cell;
    }

    // Below, a link names a group by its target and its group alone.
    edge_group const& rule_of(link at) const {
        return space_.nodes[at.target - inputs_].groups[at.group];
    }

    static bool is_in(link l, link at) { return l.target == at.target && l.group == at.group; }

    /// The sources that one more edge of the group could have.
    std::vector<std::uint16_t> free_sources(cell_encoding const& cell, link at) const {
        auto sources = detail::open_sources(rule_of(at), cell, at.target);
        for (link const l : cell.links)
            if (is_in(l, at) && !rule_of(at).repeat)
                std::erase(sources, l.source);
        return sources;
    }

    static cell_encoding with_link(cell_encoding cell, link l) {
        auto const after = std::ranges::find_if(cell.links, [&](link other) {
            return std::tie(other.target, other.group, other.source) >
                   std::tie(l.target, l.group, l.source);
        });
        cell.links.insert(after, l);
        return cell;
    }

    void change_group(cell_encoding const& cell, link at) {
        edge_group const& rule = rule_of(at);
        bool const is_free = rule.pick == edge_group::amount::any;
        auto const sources = free_sources(cell, at);
        for (std::size_t i = 0; i < cell.links.size(); ++i) {
            if (!is_in(cell.links[i], at))
                continue;
            for (operation_id const op : rule.ops)
                if (op != cell.links[i].op)
                    finish(with(cell, [&](cell_encoding& c) { c.links[i].op = op; }));
            if (is_free)
                mend(with(cell,
                          [&](cell_encoding& c) {
                              c.links.erase(c.links.begin() + static_cast<std::ptrdiff_t>(i));
                          }),
                     at);
            for (auto const source : sources)
                if (!is_free && source != cell.links[i].source)
                    mend(with(cell, [&](cell_encoding& c) { c.links[i].source = source; }), at);
        }
        for (auto const source : sources)
            for (operation_id const op : rule.ops)
                if (is_free)
                    mend(with_link(cell, {at.target, at.group, source, op}), at);
    }

    /// After a change of sources, other nodes may be unused. The later groups that pick those lose
    /// the edges that they may no longer have, and get those that they lack in every possible way.
    void mend(cell_encoding cell, link changed) {
        for (std::size_t i = changed.target + 1 - inputs_; i < cell.nodes.size(); ++i) {
            for (std::size_t g = 0; g < space_.nodes[i].groups.size(); ++g) {
                link const at{static_cast<std::uint16_t>(inputs_ + i),
                              static_cast<std::uint16_t>(g)};
                edge_group const& rule = rule_of(at);
                if (!rule.only_unused)
                    continue;
                auto const open = detail::open_sources(rule, cell, at.target);
                std::erase_if(cell.links, [&](link l) {
                    return is_in(l, at) && !std::ranges::binary_search(open, l.source);
                });
                auto const size =
                    std::ranges::count_if(cell.links, [&](link l) { return is_in(l, at); });
                bool const is_all = rule.pick == edge_group::amount::all;
                if (std::cmp_greater_equal(size, is_all ? open.size() : rule.count))
                    continue;
                auto sources = free_sources(cell, at);
                sources.resize(is_all ? 1 : sources.size());
                for (auto const source : sources)
                    for (operation_id const op : rule.ops)
                        mend(with_link(cell, {at.target, at.group, source, op}), changed);
                return;
            }
        }
        finish(std::move(cell));
    }

    void finish(cell_encoding cell) {
        if (space_.max_edges || space_.drops_empty) {
            graph_.assign(cell, *space_.words, cell_);
            if (!detail::keeps_the_limits(space_, graph_.edges.size()))
                return;
        }
        take_(std::move(cell));
    }

    search_space const& space_;
    std::size_t cell_;
    std::size_t inputs_;
    Take take_;
    detail::cell_graph graph_;
};

} // namespace

std::vector<neighborhood::change> neighborhood::changes_of(architecture const& a) const {
    std::vector<change> changes;
    for (std::size_t i = 0; i < a.cells.size(); ++i)
        cell_changes(space_, i, [&](cell_encoding&& cell) {
            changes.push_back({i, std::move(cell)});
        }).run(a.cells[i]);
    return changes;
}

std::string const& neighborhood::code_of(architecture const& a) {
    make_graph_(a, graph_);
    return labeler_.code(graph_);
}

std::vector<architecture> neighborhood::operator()(architecture const& a) {
    architecture own = as_member(space_, a);
    graph_set seen;
    seen.insert_code(code_of(own));
    std::vector<architecture> found;
    for (auto& [cell, encoding] : changes_of(own)) {
        std::swap(own.cells[cell], encoding);
        if (detail::broken_cost_limit(space_, own).empty() && seen.insert_code(code_of(own)).is_new)
            found.push_back(own);
        std::swap(own.cells[cell], encoding);
    }
    return found;
}

std::optional<architecture> neighborhood::mutate(
    architecture const& a, std::uint64_t seed,
    std::function<bool(architecture const&, std::string const&)> const& is_avoided) {
    architecture own = as_member(space_, a);
    std::string const own_code = code_of(own);
    for (auto changes = changes_of(own); !changes.empty(); changes.pop_back()) {
        std::swap(changes.back(), changes[mix(seed, changes.size()) % changes.size()]);
        auto& [cell, encoding] = changes.back();
        std::swap(own.cells[cell], encoding);
        if (std::string const code = code_of(own); code != own_code &&
                                                   detail::broken_cost_limit(space_, own).empty() &&
                                                   !(is_avoided && is_avoided(own, code)))
            return own;
        std::swap(own.cells[cell], encoding);
    }
    return std::nullopt;
}

} // namespace igh
