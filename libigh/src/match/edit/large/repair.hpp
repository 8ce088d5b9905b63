#pragma once

#include "match/edit/small/exact.hpp"

namespace igh::detail {

/// Lowers `known.upper` by a matcher's answers. It starts the matcher again and again, and keeps
/// the cheapest parts of all results, until the cost meets `known.lower`, several starts agree on
/// the cost, or the effort is spent. While the cost is far above the bound, a few starts come
/// extra.
void match_and_repair(bounds& known, arc_graph const& g, arc_graph const& h, effort& allowed);

} // namespace igh::detail
