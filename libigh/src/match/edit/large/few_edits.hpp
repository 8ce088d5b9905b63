#pragma once

#include "match/edit/small/exact.hpp"

namespace igh::detail {

/// Looks for up to three edits that make the graphs isomorphic, and returns whether it has so
/// lowered `known.upper`. This needs no landmark, so it serves where the matcher goes astray: on
/// regular graphs, grids and butterflies.
bool try_few_edits(bounds& known, arc_graph const& g, arc_graph const& h);

} // namespace igh::detail
