#pragma once

#include <igh/graph/colored_graph.hpp>

#include <boost/graph/adjacency_iterator.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>
#include <boost/range/irange.hpp>

#include <numeric>
#include <utility>

namespace igh {
namespace detail {

/// What igh's two kinds of graph have in common as BGL graphs.
struct bgl_types {
    struct traversal_category : boost::bidirectional_graph_tag,
                                boost::adjacency_graph_tag,
                                boost::vertex_list_graph_tag,
                                boost::edge_list_graph_tag,
                                boost::adjacency_matrix_tag {};
    using directed_category = boost::directed_tag;
    using vertex_descriptor = vertex_id;
    using vertex_iterator = boost::integer_range<vertex_id>::iterator;
    using vertices_size_type = std::size_t;
    using edges_size_type = std::size_t;
    using degree_size_type = std::size_t;

    static constexpr vertex_id null_vertex() { return ~vertex_id{0}; }
};

using vertex_numbers = boost::typed_identity_property_map<vertex_id>;

template <class Value>
using vertex_values =
    boost::iterator_property_map<Value const*, vertex_numbers, Value, Value const&>;

} // namespace detail

/// A colored_graph as a BGL graph: a model of VertexListGraph, EdgeListGraph, BidirectionalGraph,
/// AdjacencyGraph and AdjacencyMatrix, with the maps vertex_index, vertex_color and edge_index.
///
/// A vertex is its number, and an edge is its place in `g.edges`. The view takes O(n + m) to build,
/// and refers to `g`, whose vertices and edges must not change meanwhile.
class graph_view : public detail::bgl_types {
public:
    using vertex_property_type = boost::property<boost::vertex_color_t, color>;
    enum class edge_descriptor : std::uint32_t {};
    using edge_parallel_category = boost::allow_parallel_edge_tag;
    using edge_iterator = edge_descriptor const*;
    using out_edge_iterator = edge_iterator;
    using in_edge_iterator = edge_iterator;
    using adjacency_iterator =
        boost::adjacency_iterator<graph_view, vertex_id, edge_iterator, std::ptrdiff_t>;

    struct edge_numbers {
        using key_type = edge_descriptor;
        using value_type = std::size_t;
        using reference = std::size_t;
        using category = boost::readable_property_map_tag;

        friend std::size_t get(edge_numbers, edge_descriptor e) {
            return static_cast<std::size_t>(e);
        }
    };

    /// Throws as check_edges does.
    explicit graph_view(colored_graph const& g)
        : graph_(&g), lists_(2 * g.edges.size()), starts_(2 * g.order() + 1) {
        check_edges(g);
        for (auto const [source, target] : g.edges) {
            ++starts_[source];
            ++starts_[g.order() + target];
        }
        // Each entry is now the end of its list, and becomes the start as the list fills from
        // behind.
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (std::size_t e = g.edges.size(); e-- > 0;) {
            lists_[--starts_[g.edges[e].source]] = static_cast<edge_descriptor>(e);
            lists_[--starts_[g.order() + g.edges[e].target]] = static_cast<edge_descriptor>(e);
        }
    }
    explicit graph_view(colored_graph const&&) = delete;

    colored_graph const& graph() const { return *graph_; }

    // BGL's functions are hidden friends, so they take no names away from namespace igh.
    friend std::size_t num_vertices(graph_view const& g) { return g.graph_->order(); }
    friend std::size_t num_edges(graph_view const& g) { return g.graph_->edges.size(); }
    friend std::pair<vertex_iterator, vertex_iterator> vertices(graph_view const& g) {
        return {vertex_iterator(0), vertex_iterator(static_cast<vertex_id>(num_vertices(g)))};
    }
    friend vertex_id vertex(std::size_t number, graph_view const&) {
        return static_cast<vertex_id>(number);
    }

    using edge_range = std::pair<edge_iterator, edge_iterator>;
    friend edge_range edges(graph_view const& g) { return g.lists(0, num_vertices(g)); }
    friend edge_range out_edges(vertex_id v, graph_view const& g) { return g.lists(v, 1); }
    friend edge_range in_edges(vertex_id v, graph_view const& g) {
        return g.lists(num_vertices(g) + v, 1);
    }
    friend vertex_id source(edge_descriptor e, graph_view const& g) { return g.ends_of(e).source; }
    friend vertex_id target(edge_descriptor e, graph_view const& g) { return g.ends_of(e).target; }

    friend std::size_t out_degree(vertex_id v, graph_view const& g) { return g.length(v); }
    friend std::size_t in_degree(vertex_id v, graph_view const& g) {
        return g.length(num_vertices(g) + v);
    }
    friend std::size_t degree(vertex_id v, graph_view const& g) {
        return in_degree(v, g) + out_degree(v, g);
    }

    friend std::pair<adjacency_iterator, adjacency_iterator>
    adjacent_vertices(vertex_id v, graph_view const& g) {
        auto const [first, last] = out_edges(v, g);
        return {{first, &g}, {last, &g}};
    }

    /// In time proportional to the out-degree of `u`.
    friend std::pair<edge_descriptor, bool> edge(vertex_id u, vertex_id v, graph_view const& g) {
        for (auto [e, last] = out_edges(u, g); e != last; ++e)
            if (target(*e, g) == v)
                return {*e, true};
        return {{}, false};
    }

    friend detail::vertex_numbers get(boost::vertex_index_t, graph_view const&) { return {}; }
    friend edge_numbers get(boost::edge_index_t, graph_view const&) { return {}; }
    friend detail::vertex_values<color> get(boost::vertex_color_t, graph_view const& g) {
        return {g.graph_->colors.data()};
    }
    template <class Tag, class Key>
    friend auto get(Tag tag, graph_view const& g, Key key) -> decltype(get(get(tag, g), key)) {
        return get(get(tag, g), key);
    }

private:
    igh::edge ends_of(edge_descriptor e) const {
        return graph_->edges[static_cast<std::size_t>(e)];
    }

    edge_range lists(std::size_t first, std::size_t count) const {
        return {lists_.data() + starts_[first], lists_.data() + starts_[first + count]};
    }
    std::size_t length(std::size_t list) const { return starts_[list + 1] - starts_[list]; }

    colored_graph const* graph_;
    std::vector<edge_descriptor> lists_; // Each vertex's out-edges, and then each one's in-edges.
    std::vector<std::size_t> starts_;
};

} // namespace igh

template <>
struct boost::property_map<igh::graph_view, boost::vertex_index_t> {
    using type = igh::detail::vertex_numbers;
    using const_type = type;
};

template <>
struct boost::property_map<igh::graph_view, boost::vertex_color_t> {
    using type = igh::detail::vertex_values<igh::color>;
    using const_type = type;
};

template <>
struct boost::property_map<igh::graph_view, boost::edge_index_t> {
    using type = igh::graph_view::edge_numbers;
    using const_type = type;
};

template <class Tag>
struct boost::property_map<igh::graph_view const, Tag> : boost::property_map<igh::graph_view, Tag> {
};
