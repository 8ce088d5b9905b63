// Edits in groups, and the text that shows them.

#include "difference.hpp"
#include "isomorphism/disjoint_sets.hpp"
#include "text.hpp"

#include <algorithm>

namespace igh::report {
namespace {

using hunk = difference::hunk;
using link = difference::link;

/// Whether something of this fate is in the graph on this side.
bool is_on(fate is, std::size_t side) {
    return is != (side == 0 ? fate::inserted : fate::deleted);
}

/// Edits touch at a changed vertex. At an unchanged one, those of its inputs touch each other, and
/// so do those of its outputs; otherwise the replacements along a row would all be one hunk.
/// Nothing touches at an unchanged vertex with very many edges, such as a mask that all blocks
/// read.
std::vector<hunk> find_hunks(difference const& d) {
    constexpr std::size_t most_edges = 16;
    auto const order = static_cast<vertex_id>(d.vertices.size());
    auto const is_kept = [&](vertex_id v) { return d.vertices[v].is == fate::kept; };
    std::vector<std::size_t> degrees(order);
    for (link const& l : d.links) {
        ++degrees[l.source];
        ++degrees[l.target];
    }
    // Vertex v has the items v and order + v, for its outputs and its inputs. The links follow.
    detail::disjoint_sets sets(2 * std::size_t{order} + d.links.size());
    for (vertex_id e = 0; e < d.links.size() && d.links[e].is != fate::kept; ++e) {
        link const& l = d.links[e];
        bool const touches_both_sides = d.undirected || (is_kept(l.source) && is_kept(l.target));
        for (auto const& [v, side] : {std::pair(l.source, 0U), {l.target, order}}) {
            if (is_kept(v) && degrees[v] > most_edges)
                continue;
            sets.unite(2 * order + e, v + side);
            if (touches_both_sides || !is_kept(v))
                sets.unite(v, v + order);
        }
    }
    for (link const& l : d.links)
        if (!is_kept(l.source) && !is_kept(l.target))
            sets.unite(l.source, l.target);

    std::map<vertex_id, hunk> by_set;
    for (vertex_id v = 0; v < order; ++v)
        if (!is_kept(v))
            by_set[sets.find(v)].vertices.push_back(v);
    for (vertex_id e = 0; e < d.links.size() && d.links[e].is != fate::kept; ++e)
        by_set[sets.find(2 * order + e)].links.push_back(e);
    std::vector<hunk> hunks;
    hunks.reserve(by_set.size());
    for (auto& [set, h] : by_set)
        hunks.push_back(std::move(h));
    return hunks;
}

/// Equal for hunks that put the same in place of the same. It does not count which of the new
/// vertices is the recolored one, or how many readers follow a replaced vertex.
std::vector<std::string> content_of(hunk const& h, difference const& d,
                                    std::vector<std::size_t> const& kept_links) {
    std::vector<std::string> items;
    std::map<std::pair<vertex_id, bool>, std::map<std::string, int>> ports;
    for (std::size_t side = 0; side < 2; ++side) {
        auto const shown = [&](vertex_id v) {
            return std::to_string(side) + repr(d.color_of(v, side));
        };
        for (vertex_id const v : h.vertices)
            if (is_on(d.vertices[v].is, side))
                items.push_back(shown(v));
        auto const add = [&](std::size_t e) {
            link const& l = d.links[e];
            if (!is_on(l.is, side))
                return;
            color const* const label = l.labels[l.is == fate::kept ? 0 : side];
            std::string const text = label != nullptr ? repr(*label) : "";
            bool const enters = d.vertices[l.source].is == fate::kept;
            if (enters == (d.vertices[l.target].is == fate::kept))
                items.push_back(shown(l.source) + '\n' + shown(l.target) + '\n' + text);
            else
                ports[{enters ? l.source : l.target, enters}][text] += side == 0 ? -1 : 1;
        };
        std::ranges::for_each(h.links, add);
        std::ranges::for_each(kept_links, add);
    }
    for (auto const& [port, gains] : ports)
        for (auto const& [label, gain] : gains)
            if (gain != 0)
                items.push_back((port.second ? "in" : "out") + std::to_string(gain) + '\n' + label);
    std::ranges::sort(items);
    return items;
}

std::string title_of(hunk const& h, difference const& d) {
    if (h.vertices.empty()) {
        std::string text;
        for (auto const& [is, verb] : {std::pair(fate::deleted, " deleted"),
                                       {fate::recolored, " recolored"},
                                       {fate::inserted, " inserted"}})
            if (auto const n =
                    std::ranges::count(h.links, is, [&](std::size_t e) { return d.links[e].is; }))
                text.append(text.empty() ? "" : ", ")
                    .append(counted(static_cast<std::size_t>(n), "edge", "edges")) += verb;
        return text;
    }
    constexpr std::size_t most_named = 3;
    std::array<std::string, 2> sides;
    for (std::size_t side = 0; side < 2; ++side) {
        std::size_t count = 0;
        for (vertex_id const v : h.vertices) {
            if (!is_on(d.vertices[v].is, side))
                continue;
            if (++count <= most_named)
                sides[side].append(count == 1 ? "" : ", ") += d.operator_of(v, side);
            else
                sides[side] = std::to_string(count) +
                              (d.color_of(v, side).is_text() ? " operators" : " vertices");
        }
    }
    if (sides[0].empty() || sides[1].empty())
        return sides[0] + sides[1] + (sides[0].empty() ? " inserted" : " deleted");
    if (h.vertices.size() == 1 && sides[0] == sides[1])
        return sides[0] + ": " + d.change_of(h.vertices[0]);
    return sides[0] + " -> " + sides[1];
}

std::string text_of_link(link const& l, difference const& d) {
    std::size_t const side = l.is == fate::inserted ? 1 : 0;
    auto const label = [&](std::size_t of) {
        return l.labels[of] != nullptr ? '[' + on_one_line(text_of(*l.labels[of])) + ']' : "[]";
    };
    std::string text =
        d.name_of(l.source, side) + (d.undirected ? " -- " : " -> ") + d.name_of(l.target, side);
    if (l.is == fate::recolored)
        return text + ": " + label(0) + " -> " + label(1);
    return l.labels[side] != nullptr ? text + ' ' + label(side) : text;
}

/// Its first vertex that the first graph has, or else where it is attached.
std::string place_of(hunk const& h, difference const& d) {
    for (vertex_id const v : h.vertices)
        if (is_on(d.vertices[v].is, 0))
            return d.name_of(v, 0);
    return h.vertices.empty() ? text_of_link(d.links[h.links[0]], d) : d.name_of(h.vertices[0], 1);
}

std::string heading_of(difference::equal_hunks const& group) {
    return (group.all.size() > 1 ? std::to_string(group.all.size()) + " times: " : "") +
           group.title;
}

class page {
public:
    explicit page(bool in_color) : in_color_(in_color) {}

    /// `style` is a code of ECMA-48, such as 1 for bold.
    void add(std::string const& line, char const* style = nullptr) {
        if (in_color_ && style != nullptr)
            text.append("\x1b[").append(style).append("m").append(line) += "\x1b[0m\n";
        else
            text.append(line) += '\n';
    }

    void add(fate is, std::string const& line) {
        auto const i = static_cast<std::size_t>(is);
        add(std::array{"- ", "~ ", "+ "}.at(i) + line, std::array{"31", "33", "32"}.at(i));
    }

    void add(difference::equal_hunks const& group, difference const& d) {
        constexpr std::size_t width = 100;
        add("\n@@ " + heading_of(group), "36");
        std::string line = "at";
        for (hunk const& h : group.all) {
            std::string const place = ' ' + place_of(h, d) + (&h == &group.all.back() ? "" : ",");
            if (line.size() > 2 && line.size() + place.size() > width)
                add(std::exchange(line, "  "));
            line += place;
        }
        if (group.all.size() > 1)
            add(line);
        for (vertex_id const v : group.all[0].vertices) {
            fate const is = d.vertices[v].is;
            std::size_t const side = is == fate::inserted ? 1 : 0;
            std::string name = d.name_of(v, side);
            if (is == fate::recolored && d.name_of(v, 1) != name)
                name += " (now " + d.name_of(v, 1) + ')';
            add(is, name + ": " +
                        (is == fate::recolored ? d.change_of(v)
                                               : on_one_line(text_of(d.color_of(v, side)))));
        }
        for (std::size_t const e : group.all[0].links)
            add(d.links[e].is, text_of_link(d.links[e], d));
    }

    std::string text;

private:
    bool in_color_;
};

} // namespace

std::vector<difference::equal_hunks> difference::hunks() const {
    std::vector<hunk> found = find_hunks(*this);
    std::vector<std::size_t> hunk_of(vertices.size(), found.size());
    for (std::size_t i = 0; i < found.size(); ++i)
        for (vertex_id const v : found[i].vertices)
            hunk_of[v] = i;
    std::vector<std::vector<std::size_t>> kept_links(found.size() + 1);
    for (std::size_t e = 0; e < links.size(); ++e)
        if (links[e].is == fate::kept)
            kept_links[std::min(hunk_of[links[e].source], hunk_of[links[e].target])].push_back(e);

    std::vector<equal_hunks> groups;
    std::map<std::vector<std::string>, std::size_t> places;
    for (std::size_t i = 0; i < found.size(); ++i) {
        auto const [place, is_new] =
            places.try_emplace(content_of(found[i], *this, kept_links[i]), groups.size());
        if (is_new)
            groups.push_back({title_of(found[i], *this), {}});
        groups[place->second].all.push_back(std::move(found[i]));
    }
    return groups;
}

std::string difference::text(bool in_color) const {
    if (cost == 0)
        return "";
    auto groups = hunks();
    page details(in_color);
    for (equal_hunks const& group : groups)
        details.add(group, *this);

    page top(in_color);
    top.add("--- " + on_one_line(pair_[0].label), "1");
    top.add("+++ " + on_one_line(pair_[1].label), "1");
    top.add(verdict());
    constexpr std::ptrdiff_t screen = 30;
    constexpr std::size_t most_summarized = 15;
    if (std::ranges::count(details.text, '\n') > screen) {
        auto const cost_of = [](equal_hunks const& group) {
            std::size_t sum = 0;
            for (hunk const& h : group.all)
                sum += h.cost();
            return sum;
        };
        std::ranges::stable_sort(groups, std::greater(), cost_of);
        for (std::size_t i = 0; i < std::min(groups.size(), most_summarized); ++i)
            top.add("  " + heading_of(groups[i]) + " (" +
                    counted(cost_of(groups[i]), "edit", "edits") + ')');
        if (groups.size() > most_summarized)
            top.add("  and " +
                    counted(groups.size() - most_summarized, "smaller change", "smaller changes"));
    }
    return top.text + details.text;
}

} // namespace igh::report
