#include "narrowing.hpp"

#include "io/show/color_parts.hpp"
#include "io/writer/writers.hpp"
#include "text/literal.hpp"

#include <igh/graph/prune.hpp>
#include <igh/isomorphism/find_isomorphism.hpp>

#include <algorithm>

namespace igh::io::detail {
namespace {

using namespace igh::detail;
using attribute_set = std::set<counted_attribute>;

/// The inverse of spelled_head.
color head_of(std::string const& text) {
    if (!text.starts_with('\'') && !text.starts_with('"'))
        return color_of_numeral(text).value_or(text);
    try {
        return parse_literal(text).text;
    } catch (literal_error const&) {
        return text;
    }
}

colored_graph without(colored_graph g, attribute_set const& dropped) {
    std::array<std::set<std::string>, 2> names; // For vertices, and for edges.
    bool drops_the_edges_head = false;
    for (counted_attribute const& each : dropped) {
        names[each.of == owner::edge ? 1 : 0].insert(spelled_name(each.name));
        drops_the_edges_head |= !each.is_further;
    }
    for (color& c : g.colors) {
        auto const is_dropped = [&](std::string const& name) {
            return names[c.is_edge() ? 1 : 0].contains(name);
        };
        color rest = without_further(c.is_edge() ? c.edge_label() : c, is_dropped);
        if (c.is_edge() && drops_the_edges_head) {
            auto parts = show::parts_of(plain_text(rest));
            rest = show::joined({"", std::move(parts.settings)});
        }
        c = c.is_edge() ? color::of_edge(rest) : rest == "" ? 0 : rest;
    }
    drop_edge_colors(g, [](color const& c) { return c.edge_label() == ""; });
    return g;
}

/// The option under which only the other attributes of vertices count, or of edges.
std::string option_for(owner of, attribute_set const& counted, attribute_set const& dropped) {
    std::vector<std::string> kept;
    for (counted_attribute const& each : counted)
        if (std::string const name =
                each.name == "sourceport" || each.name == "targetport" ? "port" : each.name;
            each.of == of && !dropped.contains(each) && std::ranges::count(kept, name) == 0)
            kept.push_back(name);
    if (kept.empty())
        kept.emplace_back("none");
    return option_with(of == owner::vertex ? "color_by" : "edge_color_by",
                       std::span(kept).first(kept.size() - 1), kept.back());
}

} // namespace

std::vector<vertex_id> drop_edge_colors(colored_graph& g,
                                        std::function<bool(color const&)> const& test) {
    std::vector<bool> is_dropped(g.order());
    for (auto const& [ends, middle] : folded_edges(g)) {
        if (middle && test(g.colors[*middle])) {
            is_dropped[*middle] = true;
            g.edges.push_back(ends);
        }
    }
    std::vector<vertex_id> kept;
    for (vertex_id v = 0; v < g.order(); ++v)
        if (!is_dropped[v])
            kept.push_back(v);
    g = induced_subgraph(g, kept);
    return kept;
}

color without_further(color const& c, std::function<bool(std::string const&)> const& test) {
    auto parts = show::parts_of(c.is_text() ? c.text() : "");
    if (std::erase_if(parts.settings, [&](auto const& each) { return test(each.first); }) == 0)
        return c;
    return parts.settings.empty() ? head_of(parts.name) : show::joined(parts);
}

std::string narrowing(colored_graph const& a, colored_graph const& b,
                      attribute_set const& counted) {
    attribute_set dropped = counted;
    std::erase_if(dropped,
                  [](auto const& each) { return each.of == owner::vertex && !each.is_further; });
    // The verdict is known, so this search gets little time.
    auto const end = std::chrono::steady_clock::now() + std::chrono::seconds(2);
    auto const are_alike = [&] {
        try {
            return std::chrono::steady_clock::now() < end &&
                   find_isomorphism(without(a, dropped), without(b, dropped),
                                    {std::chrono::seconds(1)});
        } catch (undecided const&) {
            return false;
        }
    };
    if (dropped.empty() || !are_alike())
        return {};
    for (counted_attribute const& each : attribute_set(dropped))
        if (dropped.erase(each); !are_alike())
            dropped.insert(each);

    std::string names;
    std::string options;
    for (owner const of : {owner::vertex, owner::edge}) {
        std::string own;
        for (counted_attribute const& each : dropped)
            if (each.of == of)
                own.append(own.empty() ? "" : ", ") += repr(each.name);
        if (own.empty())
            continue;
        names.append(names.empty() ? "" : " and ")
            .append(of == owner::vertex ? "the vertices' " : "the edges' ") += own;
        options.append(options.empty() ? "" : " ") += option_for(of, counted, dropped);
    }
    return names.empty() ? ""
                         : "they differ only in " + names + "; " + options + " leaves that out";
}

} // namespace igh::io::detail
