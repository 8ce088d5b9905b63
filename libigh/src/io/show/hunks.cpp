// Edits in groups, and the text that shows them.

#include "color_parts.hpp"
#include "difference.hpp"
#include "isomorphism/disjoint_sets.hpp"

#include <algorithm>
#include <set>

namespace igh::show {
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
    auto const is_a_weight = [&](vertex_id v) { // It does not join the hunks of its users.
        return !is_kept(v) &&
               d.color_of(v, is_on(d.vertices[v].is, 0) ? 0 : 1) == color(shared_weight);
    };
    std::vector<std::size_t> degrees(order);
    for (link const& l : d.links) {
        ++degrees[l.source];
        ++degrees[l.target];
    }
    // Vertex v has the items v and order + v, for its outputs and its inputs. The links follow.
    detail::disjoint_sets sets(2 * std::size_t{order} + d.links.size());
    for (vertex_id e = 0; e < d.links.size() && d.links[e].is != fate::kept; ++e) {
        link const& l = d.links[e];
        bool const touches_both_sides =
            d.undirected || (is_kept(l.source) && is_kept(l.target) && !d.is_of_models());
        for (auto const& [v, side] : {std::pair(l.source, 0U), {l.target, order}}) {
            if ((is_kept(v) && degrees[v] > most_edges) || (side != 0 && is_a_weight(l.source)))
                continue;
            sets.unite(2 * order + e, v + side);
            if (touches_both_sides || !is_kept(v))
                sets.unite(v, v + order);
        }
    }
    for (link const& l : d.links)
        if (!is_kept(l.source) && !is_kept(l.target) && !is_a_weight(l.source))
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

/// Such as "Div, Erf, Add, Mul x2". Of many kinds, the commonest are named.
std::string operators_of(hunk const& h, difference const& d, std::size_t side) {
    constexpr std::size_t most_named = 7;
    std::vector<std::pair<std::string, std::size_t>> counts;
    std::map<std::string, std::size_t> places;
    std::size_t left = 0;
    for (vertex_id const v : h.vertices) {
        if (!is_on(d.vertices[v].is, side))
            continue;
        auto const [place, is_new] = places.try_emplace(d.operator_of(v, side), counts.size());
        ++(is_new ? counts.emplace_back(place->first, 0) : counts[place->second]).second;
        ++left;
    }
    if (left > 3 && std::ranges::none_of(h.vertices, [&](vertex_id v) {
            return is_on(d.vertices[v].is, side) && d.color_of(v, side).is_text();
        }))
        return std::to_string(left) + " vertices";
    if (counts.size() > most_named) {
        std::ranges::stable_sort(counts, std::greater(),
                                 [](auto const& each) { return each.second; });
        counts.resize(most_named - 1);
    }
    std::string text;
    for (auto const& [name, count] : counts) {
        text.append(text.empty() ? "" : ", ").append(name) +=
            count > 1 ? " x" + std::to_string(count) : "";
        left -= count;
    }
    return left > 0 ? text + " and " + std::to_string(left) + " more" : text;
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
    std::array const sides{operators_of(h, d, 0), operators_of(h, d, 1)};
    if (sides[0].empty() || sides[1].empty())
        return sides[0] + sides[1] + (sides[0].empty() ? " inserted" : " deleted");
    if (sides[0] == sides[1] && d.vertices[h.vertices[0]].is == fate::recolored)
        return sides[0] + (h.vertices.size() == 1 ? ": " + d.change_of(h.vertices[0]) : " changed");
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
        add_links(group.all[0], d);
    }

    /// In a model, two lines say where vertices were deleted and inserted, in place of their edges
    /// and of those that led past them.
    void add_links(hunk const& h, difference const& d) {
        auto const stays = [&](vertex_id v) {
            return d.vertices[v].is == fate::kept || d.vertices[v].is == fate::recolored;
        };
        std::array<std::set<vertex_id>, 2> borders; // Before and after.
        std::set<std::tuple<fate, vertex_id, bool>> loose_ends;
        for (std::size_t const e : h.links) {
            if (link const& l = d.links[e];
                d.is_of_models() && stays(l.source) != stays(l.target)) {
                bool const is_after = stays(l.target);
                vertex_id const border = is_after ? l.target : l.source;
                if (d.vertices[border].is == fate::kept)
                    borders[is_after ? 1 : 0].insert(border);
                loose_ends.emplace(l.is, border, is_after);
            }
        }
        for (std::size_t const e : h.links) {
            link const& l = d.links[e];
            fate const opposite = l.is == fate::deleted ? fate::inserted : fate::deleted;
            bool const is_a_bypass = l.is != fate::recolored &&
                                     loose_ends.contains({opposite, l.source, false}) &&
                                     loose_ends.contains({opposite, l.target, true});
            if (!d.is_of_models() || (stays(l.source) && stays(l.target) && !is_a_bypass))
                add(l.is, text_of_link(l, d));
        }
        for (std::size_t side = 0; side < 2; ++side) {
            std::string line = side == 0 ? "  after" : "  before";
            for (std::size_t count = 0; vertex_id const v : borders[side])
                if (++count <= 4)
                    line += (count > 1 ? ", " : " ") + (count == 4 ? "..." : d.name_of(v, 0));
            if (!borders[side].empty())
                add(line);
        }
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

std::string difference::text(bool in_color, bool is_summary) const {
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
    auto const lines = std::ranges::count(details.text, '\n');
    auto const shared =
        std::ranges::count_if(links, [](link const& l) { return l.is == fate::kept; });
    bool const are_unrelated =
        is_of_models() && lines > 10 * screen && 2 * shared < std::ssize(links);
    if (is_summary || lines > screen) {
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
    if (are_unrelated && !is_summary)
        top.add("The models have little in common. The result in JSON has every edit.");
    return is_summary || are_unrelated ? top.text : top.text + details.text;
}

} // namespace igh::show
