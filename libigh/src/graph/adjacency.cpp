#include "system/huge_pages.hpp"

#include <igh/graph/adjacency.hpp>

#include <cassert>
#include <numeric>

namespace igh {

void adjacency::assign(colored_graph const& g) {
    if (constexpr std::size_t most = (std::size_t{1} << 31) - 1;
        g.order() > most || g.edges.size() > most)
        throw limit_error("a graph may have 2^31 - 1 vertices and as many edges");
    check_edges(g);
    assign(g.order(), g.edges);
}

void adjacency::assign(std::size_t order, std::span<edge const> edges) {
    detail::reset_table(starts_, 2 * order + 1);
    for (auto const [source, target] : edges) {
        assert(source < order && target < order);
        ++starts_[2 * std::size_t{source}];
        ++starts_[2 * std::size_t{target} + 1];
    }
    // Each list is filled from its end, which leaves its entry here at its start.
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    detail::resize_table(neighbors_, 2 * edges.size());
    for (auto e = edges.rbegin(); e != edges.rend(); ++e) {
        neighbors_[--starts_[2 * std::size_t{e->source}]] = e->target;
        neighbors_[--starts_[2 * std::size_t{e->target} + 1]] = e->source;
    }
}

} // namespace igh
