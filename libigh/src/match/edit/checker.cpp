#include "arc_graph.hpp"

#include <algorithm>

namespace igh::detail {

bool turns_into(edit_script const& script, arc_graph const& g, arc_graph const& h) {
    // Everything is put in the numbers of `h`. A deleted vertex has none, so an edge that is left
    // at one cannot equal an edge of `h`.
    std::vector<vertex_id> renamed(g.order(), no_vertex);
    std::vector<unsigned> fates(g.order());
    std::vector<unsigned> births(h.order());
    std::vector<std::uint32_t> colors(h.order());
    for (auto const& [u, v] : script.mapping) {
        ++fates.at(u);
        ++births.at(v);
        renamed[u] = v;
        colors[v] = g.colors[u];
    }
    for (auto const& [before, after] : script.vertex_edits) {
        if (before && after && renamed.at(*before) != *after)
            return false;
        if (before && !after)
            ++fates.at(*before);
        if (after && !before)
            ++births.at(*after);
        if (after)
            colors.at(*after) = h.colors.at(*after);
    }

    std::vector<std::optional<arc>> kept(g.arcs.begin(), g.arcs.end());
    std::vector<arc> arcs;
    for (auto const& [before, after] : script.edge_edits) {
        if (before && after) {
            if (auto& recolored = kept.at(*before))
                recolored->label = h.arcs.at(*after).label;
        } else if (before) {
            kept.at(*before).reset();
        } else if (after) {
            arcs.push_back(h.arcs.at(*after));
        }
    }
    for (auto const& a : kept) {
        if (!a)
            continue;
        arc& moved = arcs.emplace_back(arc{renamed[a->source], renamed[a->target], a->label});
        if (g.undirected && moved.target < moved.source)
            std::swap(moved.source, moved.target);
    }
    std::vector<arc> wanted = h.arcs;
    std::ranges::sort(arcs);
    std::ranges::sort(wanted);
    auto const is_once = [](unsigned count) { return count == 1; };
    return std::ranges::all_of(fates, is_once) && std::ranges::all_of(births, is_once) &&
           colors == h.colors && arcs == wanted;
}

} // namespace igh::detail
