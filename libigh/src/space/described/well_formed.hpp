#pragma once

#include <igh/space/described/architecture.hpp>

#include <algorithm>
#include <span>

namespace igh::detail {

/// The most inputs and nodes of a cell together, and the most edges that one group may pick.
inline constexpr std::size_t most_nodes = 1024;

/// Throws input_error if an architecture that a caller has put together names something that is
/// not there.
void check_well_formed(architecture const& a);

/// The links that end at a node, in the numbering that counts the inputs.
template <class Cell>
auto links_into(Cell& cell, std::size_t target) {
    auto const target_of = [](auto const& link) { return std::size_t{link.target}; };
    return std::span(std::ranges::lower_bound(cell.links, target, {}, target_of),
                     std::ranges::upper_bound(cell.links, target, {}, target_of));
}

} // namespace igh::detail
