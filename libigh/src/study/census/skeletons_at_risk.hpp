#pragma once

#include "census.hpp"

namespace igh::detail {

/// The skeletons of a space that are not amenable, in the order of skeleton_generator. The
/// processes of a team share the search, and each gets the whole result.
std::vector<skeleton> skeletons_at_risk(space const& s, census_options const& options);

} // namespace igh::detail
