#pragma once

#include <igh/graph/colored_graph.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <string>

namespace igh {

/// Something that two graphs have in different numbers, which proves that they are not isomorphic.
struct difference {
    std::string counted; ///< Such as "vertices with color 1, in-degree 2 and out-degree 1".
    std::array<std::size_t, 2> counts{};
    std::optional<vertex_id> example; ///< One such vertex, of the graph that has more.
};

/// The first difference from a list of those that a person can check, simplest first. Finding none
/// proves nothing.
std::optional<difference> first_difference(colored_graph const& g, colored_graph const& h);

} // namespace igh
