#pragma once

#include <igh/graph/colored_graph.hpp>

#include <algorithm>
#include <numeric>

namespace igh::detail {

/// The numbers of `count` edges, ordered by source, then by target, then by number. `ends(e)` gives
/// an edge. A counting sort on the sources makes it linear where degrees are bounded.
template <class Ends>
std::vector<std::uint32_t> sorted_by_ends(std::size_t count, std::size_t order, Ends ends) {
    std::vector<std::uint32_t> starts(order + 1);
    for (std::size_t e = 0; e < count; ++e)
        ++starts[ends(e).source];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::uint32_t> sorted(count);
    for (auto e = static_cast<std::uint32_t>(count); e-- > 0;)
        sorted[--starts[ends(e).source]] = e;
    for (std::size_t v = 0; v < order; ++v)
        std::sort(sorted.begin() + starts[v], sorted.begin() + starts[v + 1], [&](auto e, auto f) {
            return std::pair(ends(e).target, e) < std::pair(ends(f).target, f);
        });
    return sorted;
}

} // namespace igh::detail
