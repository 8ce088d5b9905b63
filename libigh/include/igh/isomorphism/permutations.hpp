#pragma once

#include <igh/isomorphism/mapping.hpp>

#include <optional>

namespace igh {

/// The check of the paper's Verification section: tries all permutations in lexicographic order and
/// returns the first isomorphism. O(n! (n + m)); throws limit_error above 12 vertices.
std::optional<vertex_mapping> find_isomorphism_by_permutations(colored_graph const& g,
                                                               colored_graph const& h);

} // namespace igh
