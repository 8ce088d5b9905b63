#pragma once

#include "graphs.hpp"

#include <functional>

namespace igh::test {

/// A connected part with all its edges, grown from a random vertex, in random order.
colored_graph random_part(colored_graph const& g, unsigned order, random_engine& random);

/// A call of Boost's VF2, with its graphs built. It returns the number of mappings, in which those
/// that differ by a symmetry count apart.
std::function<std::uint64_t()> prepared_vf2(colored_graph const& pattern, colored_graph const& g,
                                            bool induced = false);

} // namespace igh::test
