#include "graph/undirected.hpp"
#include "undirected_difference.hpp"

#include <igh/graph/adjacency.hpp>
#include <igh/isomorphism/refinement.hpp>

#include <algorithm>
#include <functional>
#include <map>

namespace igh {
namespace {

std::string others(std::size_t count) {
    return std::to_string(count) + (count == 1 ? " other" : " others");
}

/// The two graphs side by side, so that one description serves both.
struct pair_of_graphs {
    colored_graph both;
    vertex_id second; // The first vertex of the second graph.
    adjacency around;

    pair_of_graphs(colored_graph const& g, colored_graph const& h)
        : both(g), second(static_cast<vertex_id>(g.order())) {
        both.colors.insert(both.colors.end(), h.colors.begin(), h.colors.end());
        for (auto const [source, target] : h.edges)
            both.edges.push_back({second + source, second + target});
        around.assign(both);
    }

    std::string color_of(vertex_id v) const { return "color " + repr(both.colors[v]); }

    std::string colors_of(std::span<vertex_id const> vertices) const {
        std::vector<color> colors;
        for (vertex_id const v : vertices)
            colors.push_back(both.colors[v]);
        std::sort(colors.begin(), colors.end());
        std::string list;
        for (color const& c : colors)
            list += (list.empty() ? "" : ", ") + repr(c);
        return '[' + list + ']';
    }

    std::string descendants(vertex_id v) const {
        std::vector<bool> reached(both.order());
        std::vector<vertex_id> found{v};
        reached[v] = true;
        for (std::size_t i = 0; i < found.size(); ++i)
            for (vertex_id const u : around.successors(found[i]))
                if (!reached[u]) {
                    reached[u] = true;
                    found.push_back(u);
                }
        return others(found.size() - 1);
    }

    std::string partners(vertex_id v) const {
        std::vector<bool> shares(both.order());
        for (vertex_id const successor : around.successors(v))
            for (vertex_id const u : around.predecessors(successor))
                shares[u] = u != v;
        return others(static_cast<std::size_t>(std::count(shares.begin(), shares.end(), true)));
    }

    /// The first description that fits more vertices of one graph than of the other.
    std::optional<difference> by(std::function<std::string(vertex_id)> const& describe) const {
        struct tally {
            std::array<std::size_t, 2> counts{};
            std::array<vertex_id, 2> examples{};
        };
        std::map<std::string, tally> tallies;
        for (vertex_id v = 0; v < both.order(); ++v) {
            tally& t = tallies[describe(v)];
            std::size_t const side = v < second ? 0 : 1;
            if (t.counts[side]++ == 0)
                t.examples[side] = v < second ? v : v - second;
        }
        for (auto const& [description, t] : tallies)
            if (t.counts[0] != t.counts[1])
                return difference{"vertices with " + description, t.counts,
                                  t.examples[t.counts[0] > t.counts[1] ? 0 : 1]};
        return std::nullopt;
    }
};

} // namespace

std::optional<difference> first_difference(colored_graph const& g, colored_graph const& h) {
    return detail::first_difference_as(g, h, false);
}

std::optional<difference> detail::first_difference_as(colored_graph const& g,
                                                      colored_graph const& h, bool undirected) {
    check_edges(g);
    check_edges(h);
    if (g.order() != h.order())
        return difference{"vertices", {g.order(), h.order()}, {}};
    auto const edges_in = [&](colored_graph const& each) {
        return undirected ? undirected_edges(each).size() : each.edges.size();
    };
    if (edges_in(g) != edges_in(h))
        return difference{"edges", {edges_in(g), edges_in(h)}, {}};

    pair_of_graphs const p(g, h);
    std::vector<std::function<std::string(vertex_id)>> descriptions{
        [&](vertex_id v) { return p.color_of(v); },
        [&](vertex_id v) {
            if (undirected)
                return p.color_of(v) + " and degree " +
                       std::to_string(p.around.successors(v).size());
            return p.color_of(v) + ", in-degree " +
                   std::to_string(p.around.predecessors(v).size()) + " and out-degree " +
                   std::to_string(p.around.successors(v).size());
        },
        [&](vertex_id v) {
            if (undirected)
                return p.color_of(v) + " and neighbors colored " +
                       p.colors_of(p.around.successors(v));
            return p.color_of(v) + ", predecessors colored " +
                   p.colors_of(p.around.predecessors(v)) + " and successors colored " +
                   p.colors_of(p.around.successors(v));
        }};
    if (g.order() + g.edges.size() <= 10000) { // These take quadratic time.
        descriptions.emplace_back(
            [&](vertex_id v) { return p.color_of(v) + " and paths to " + p.descendants(v); });
        descriptions.emplace_back([&](vertex_id v) {
            return p.color_of(v) + " and a " + (undirected ? "neighbor" : "successor") +
                   " in common with " + p.partners(v);
        });
    }
    for (auto const& describe : descriptions)
        if (auto found = p.by(describe))
            return found;

    auto const classes = stable_coloring(p.both);
    auto found = p.by([&](vertex_id v) { return std::to_string(classes[v]); });
    if (found)
        found->counted = "vertices of one class of color refinement";
    return found;
}

} // namespace igh
