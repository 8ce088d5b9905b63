#pragma once

// Decides whether an algorithm can run on the caller's graph, or needs a copy.

#include <igh/graph/graph_view.hpp>
#include <igh/graph/to_graph.hpp>

#include <optional>

namespace igh::detail {

/// Asking an adjacency_list of listS for an index that it lacks is a hard error, not a failed
/// constraint. Its descriptors are `void*`, so such a graph has to show its index first.
template <class Graph>
concept may_be_asked_for_index =
    !std::same_as<vertex_of<Graph>, void*> || requires(Graph const& g) { g.max_vertex_index(); } ||
    boost::lookup_one_property<typename boost::vertex_property_type<Graph>::type,
                               boost::vertex_index_t>::found;

template <class Graph>
concept indexed_graph =
    std::integral<vertex_of<Graph>> || (may_be_asked_for_index<Graph> && requires(Graph const& g) {
        requires std::same_as<typename decltype(get(boost::vertex_index, g))::key_type,
                              vertex_of<Graph>>;
    });

/// A place in a table for each vertex. A view such as filtered_graph leaves gaps in its index, so
/// there may be more places than vertices.
template <indexed_graph Graph>
class vertex_index {
public:
    /// Nothing if the graph's index has wide gaps, or if nobody has filled it in.
    static std::optional<vertex_index> of(Graph const& g) {
        vertex_index index(g);
        for (auto [v, end] = vertices(g); v != end; ++v)
            ++index.order_;
        std::vector<bool> taken(16 * index.order_);
        for (auto [v, end] = vertices(g); v != end; ++v) {
            std::size_t const place = index(*v);
            if (place >= taken.size() || taken[place])
                return std::nullopt;
            taken[place] = true;
            index.places_ = std::max(index.places_, place + 1);
        }
        return index;
    }

    std::size_t order() const { return order_; }
    std::size_t places() const { return places_; }

    std::size_t operator()(vertex_of<Graph> const& v) const {
        if constexpr (std::integral<vertex_of<Graph>>)
            return static_cast<std::size_t>(v);
        else
            return static_cast<std::size_t>(get(get(boost::vertex_index, *graph_), v));
    }

private:
    explicit vertex_index(Graph const& g) : graph_(&g) {}

    Graph const* graph_;
    std::size_t order_ = 0;
    std::size_t places_ = 0;
};

/// Whether `g` is undirected and has a loop. Such a graph has to be copied, because containers
/// disagree on how often the loop appears among a vertex's edges.
template <class Graph>
bool has_undirected_loop(Graph const& g) {
    if constexpr (!directed_graph<Graph>)
        for (auto [e, end] = edges(g); e != end; ++e)
            if (source(*e, g) == target(*e, g))
                return true;
    return false;
}

/// Returns `algorithm(graph, colors, index)` for a view of `g`.
template <class Algorithm>
auto on_a_view(colored_graph const& g, Algorithm algorithm) {
    graph_view const view(g);
    return algorithm(view, g.colors.data(), *vertex_index<graph_view>::of(view));
}

/// The same for the caller's own graph if it has in-edges and an index, and otherwise for a copy.
template <class Graph, class Colors, class Algorithm>
auto in_place_if_possible(Graph const& g, Colors const& colors, Algorithm algorithm) {
    if constexpr (!has_edge_colors<Colors> && bidirectional_graph<Graph>)
        if constexpr (indexed_graph<Graph>)
            if (auto const index = vertex_index<Graph>::of(g); index && !has_undirected_loop(g))
                return algorithm(g, colors, *index);
    return on_a_view(to_graph(g, colors), algorithm);
}

} // namespace igh::detail
