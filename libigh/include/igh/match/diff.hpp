#pragma once

// Where two graphs differ. An edit inserts, deletes or recolors one vertex or one edge, and costs
// 1; a vertex is deleted after its edges. The distance of two graphs is the least cost that turns
// one into the other.

#include <igh/graph/to_graph.hpp>

#include <chrono>
#include <optional>
#include <utility>
#include <vector>

namespace igh {

struct diff_options {
    /// Effort is counted in steps, so that an answer does not depend on the machine. With a limit,
    /// a search that has used up its steps on a pair goes on for this long.
    std::optional<std::chrono::duration<double>> time_limit;
    /// If both graphs have each edge both ways, the two ways count as one edge. For BGL graphs
    /// their types decide this.
    bool undirected = false;
};

/// Deletes `before` from the first graph, or inserts `after` from the second. With both, it gives
/// `before` the color of `after`.
template <class Before, class After>
struct edit {
    std::optional<Before> before;
    std::optional<After> after;
};

template <class GVertex, class HVertex, class GEdge, class HEdge>
struct basic_edit_script {
    /// The vertices that stay, recolored or not, each with the vertex that it becomes.
    std::vector<std::pair<GVertex, HVertex>> mapping;
    std::vector<edit<GVertex, HVertex>> vertex_edits;
    std::vector<edit<GEdge, HEdge>> edge_edits;
    /// No script is cheaper than this.
    std::size_t lower_bound = 0;

    std::size_t cost() const { return vertex_edits.size() + edge_edits.size(); }
    bool is_minimal() const { return cost() == lower_bound; }
};

/// An edge is named by its place in `edges`. A vertex that stands for a labeled edge counts as that
/// edge, and is named by the place of the edge that enters it.
using edit_script = basic_edit_script<vertex_id, vertex_id, std::size_t, std::size_t>;

/// Edits that turn `g` into `h`. There are none if and only if the two are isomorphic, and they are
/// minimal if neither graph has more than 10 vertices. On large graphs the time is close to linear,
/// except where deciding isomorphism takes longer.
edit_script diff(colored_graph const& g, colored_graph const& h, diff_options const& options = {});

namespace detail {

/// Throws `undecided`, with both numbers, unless they are equal.
std::size_t proved_distance(std::size_t lower_bound, std::size_t cost, std::string const& of);

/// The descriptor of each edge of to_graph's copy.
template <class Graph, class Colors>
std::vector<edge_of<Graph>> edge_list(Graph const& g, Colors const&) {
    std::vector<edge_of<Graph>> list;
    for_each_directed_edge(g, [&](auto const& e, auto const&, auto const&) {
        list.insert(list.end(), has_edge_colors<Colors> ? 2 : 1, e);
    });
    return list;
}

template <class Place, class Before, class After>
auto described(std::vector<edit<Place, Place>> const& edits, std::vector<Before> const& before,
               std::vector<After> const& after) {
    std::vector<edit<Before, After>> result;
    result.reserve(edits.size());
    for (auto const& e : edits)
        result.push_back({e.before ? std::optional(before[*e.before]) : std::nullopt,
                          e.after ? std::optional(after[*e.after]) : std::nullopt});
    return result;
}

} // namespace detail

/// The same for BGL graphs, in their own descriptors. If only one of the two is undirected, each of
/// its edges counts as one edge each way.
template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors>
basic_edit_script<vertex_of<G>, vertex_of<H>, edge_of<G>, edge_of<H>>
diff(G const& g, GColors const& g_colors, H const& h, HColors const& h_colors,
     diff_options options = {}) {
    options.undirected = !directed_graph<G> && !directed_graph<H>;
    edit_script const found = diff(to_graph(g, g_colors), to_graph(h, h_colors), options);
    auto const before = vertex_list(g);
    auto const after = vertex_list(h);
    std::vector<std::pair<vertex_of<G>, vertex_of<H>>> mapping;
    mapping.reserve(found.mapping.size());
    for (auto const& [u, v] : found.mapping)
        mapping.emplace_back(before[u], after[v]);
    return {std::move(mapping), detail::described(found.vertex_edits, before, after),
            detail::described(found.edge_edits, detail::edge_list(g, g_colors),
                              detail::edge_list(h, h_colors)),
            found.lower_bound};
}

/// The distance. Throws `undecided` if it cannot be proved within the effort allowed.
inline std::size_t edit_distance(colored_graph const& g, colored_graph const& h,
                                 diff_options const& options = {}) {
    edit_script const found = diff(g, h, options);
    return detail::proved_distance(found.lower_bound, found.cost(), "the graphs");
}

template <readable_graph G, color_map<G> GColors, readable_graph H, color_map<H> HColors>
std::size_t edit_distance(G const& g, GColors const& g_colors, H const& h, HColors const& h_colors,
                          diff_options const& options = {}) {
    auto const found = diff(g, g_colors, h, h_colors, options);
    return detail::proved_distance(found.lower_bound, found.cost(), "the graphs");
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph G, self_colored_graph H>
auto diff(G const& g, H const& h, diff_options const& options = {}) {
    return diff(g, own_colors(g), h, own_colors(h), options);
}

template <class G, class Second, class... Rest>
    requires detail::one_lacks_colors<G, Second, Rest...>
give_a_color_map_or_no_colors diff(G const&, Second const&, Rest const&...) = delete;

template <self_colored_graph G, self_colored_graph H>
auto edit_distance(G const& g, H const& h, diff_options const& options = {}) {
    return edit_distance(g, own_colors(g), h, own_colors(h), options);
}

template <class G, class Second, class... Rest>
    requires detail::one_lacks_colors<G, Second, Rest...>
give_a_color_map_or_no_colors edit_distance(G const&, Second const&, Rest const&...) = delete;

} // namespace igh
