#include "terrain.hpp"

#include <igh/digest/mix.hpp>

namespace igh::detail {
namespace {

/// The length of the longest path that ends in each vertex. All that lies on a cycle or behind one
/// gets one depth, after the others.
std::vector<std::uint32_t> longest_paths(arc_lists const& lists, vertex_id order) {
    std::vector<std::uint32_t> depths(order);
    std::vector<std::size_t> waiting(order);
    std::vector<vertex_id> ready;
    for (vertex_id v = 0; v < order; ++v)
        if (waiting[v] = lists.at(v, 1).size(); waiting[v] == 0)
            ready.push_back(v);
    for (std::size_t i = 0; i < ready.size(); ++i) {
        for (auto const [next, label] : lists.at(ready[i], 0)) {
            depths[next] = depths[ready[i]] + 1; // The list is in the order of the depths.
            if (--waiting[next] == 0)
                ready.push_back(next);
        }
    }
    for (vertex_id v = 0; v < order; ++v)
        if (waiting[v] != 0)
            depths[v] = ready.empty() ? 0 : depths[ready.back()] + 1;
    return depths;
}

/// `follows` says for each side whether its arcs count.
std::vector<terrain::signatures> signatures_of(arc_graph const& g,
                                               std::span<std::uint64_t const> keys,
                                               std::array<bool, 2> follows) {
    std::vector<terrain::signatures> all(g.order());
    std::vector<std::uint64_t> now(g.order());
    std::vector<std::uint64_t> next(g.order());
    for (std::size_t v = 0; v < g.order(); ++v)
        next[v] = keys[g.colors[v]];
    for (unsigned radius = 0, level = 0; level < terrain::radii.size(); ++radius) {
        for (std::size_t v = 0; v < g.order(); ++v)
            now[v] = next[v] = mix(next[v]);
        for (std::size_t v = 0; radius == terrain::radii[level] && v < g.order(); ++v)
            all[v][level] = static_cast<std::uint32_t>(now[v]);
        level += radius == terrain::radii[level] ? 1 : 0;
        for (auto const [source, target, label] : g.arcs) {
            next[source] += follows[0] ? now[target] * (keys[label] << 3 | 3) : 0;
            next[target] += follows[1] ? now[source] * (keys[label] << 3 | 5) : 0;
        }
    }
    return all;
}

} // namespace

terrain::terrain(arc_graph const& g, std::span<std::uint64_t const> keys) : origins(g.order()) {
    lists.assign(g);
    auto const depths = longest_paths(lists, order());
    auto const given = signatures_of(g, keys, {true, true});
    std::vector<std::pair<std::uint64_t, vertex_id>> ranks(order());
    for (vertex_id v = 0; v < order(); ++v)
        ranks[v] = {std::uint64_t{depths[v]} << 32 | given[v].back(), v};
    std::ranges::sort(ranks);
    std::vector<vertex_id> numbers(order());
    for (vertex_id v = 0; v < order(); ++v) {
        numbers[origins[v] = ranks[v].second] = v;
        graph.colors.push_back(g.colors[origins[v]]);
        around.push_back(given[origins[v]]);
        depths_.push_back(depths[origins[v]]);
    }
    for (vertex_id v = 0; v < order(); ++v)
        for (auto const [target, label] : lists.at(origins[v], 0))
            graph.arcs.push_back({v, numbers[target], label});
    onward = {signatures_of(graph, keys, {true, false}), signatures_of(graph, keys, {false, true})};
    lists.assign(graph);
    lists.sort_each([&](unsigned side, arc_lists::end e) {
        return std::tie(keys[e.label], onward[side][e.neighbor], origins[e.neighbor]);
    });

    // A vertex's result passes from its own depth to that of its last reader.
    std::vector<int> widths(order() == 0 ? 0 : depths_.back() + 1);
    for (vertex_id v = 0; v < order(); ++v) {
        std::uint32_t last = depths_[v];
        for (auto const [target, label] : lists.at(v, 0))
            last = std::max(last, depths_[target]);
        ++widths[depths_[v]];
        --widths[last];
    }
    std::partial_sum(widths.begin(), widths.end(), widths.begin());
    next_narrow_.resize(widths.size());
    for (auto depth = static_cast<std::uint32_t>(widths.size()); depth-- > 0;)
        for (unsigned w = 0; w < widest; ++w) // Nothing passes the last depth.
            next_narrow_[depth][w] =
                std::cmp_less_equal(widths[depth], w) ? depth : next_narrow_[depth + 1][w];
}

unsigned terrain::width_between(vertex_id u, vertex_id v) const {
    auto const [low, high] = std::minmax(depths_[u], depths_[v]);
    unsigned width = 0;
    while (width < widest && next_narrow_[low][width] >= high)
        ++width;
    return width;
}

} // namespace igh::detail
