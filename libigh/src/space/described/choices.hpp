#pragma once

// What a node may choose, given the nodes before it.

#include <igh/space/described/search_space.hpp>

namespace igh::detail {

/// The group's sources that are open to the node `target`. Only the links into earlier nodes count.
inline std::vector<std::uint16_t> open_sources(edge_group const& group, cell_encoding const& cell,
                                               std::size_t target) {
    std::vector<std::uint16_t> open = group.sources;
    if (group.only_unused)
        for (auto const& link : cell.links)
            if (link.target < target)
                std::erase(open, link.source);
    return open;
}

/// Whether a cell whose graph has so many edges is within the space's limits.
inline bool keeps_the_limits(search_space const& s, std::size_t edges) {
    return edges <= s.max_edges.value_or(edges) && (edges > 0 || !s.drops_empty);
}

/// What to say of a cell that is not.
inline std::string broken_limit(search_space const& s, std::size_t edges) {
    return edges == 0
               ? "it has no path to the output, and the space drops the \"empty\" cell"
               : "it has " + std::to_string(edges) + " edges after pruning, and \"max_edges\" is " +
                     std::to_string(s.max_edges.value_or(0));
}

/// What to say of the first of the space's "limits" that an architecture breaks, or nothing.
std::string broken_cost_limit(search_space const& s, architecture const& a);

} // namespace igh::detail
