#include <igh/graph/graph_view.hpp>

#include <numeric>

namespace igh {

graph_view::graph_view(colored_graph const& g)
    : graph_(&g), lists_(2 * g.edges.size()), starts_(2 * g.order() + 1) {
    check_edges(g);
    for (auto const [source, target] : g.edges) {
        ++starts_[source];
        ++starts_[g.order() + target];
    }
    // Each entry is now the end of its list, and becomes the start as the list fills from behind.
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::size_t e = g.edges.size(); e-- > 0;) {
        lists_[--starts_[g.edges[e].source]] = static_cast<edge_descriptor>(e);
        lists_[--starts_[g.order() + g.edges[e].target]] = static_cast<edge_descriptor>(e);
    }
}

} // namespace igh
