#pragma once

// igh's graphs as BGL graphs, so that any of BGL's algorithms runs on them.
//
// A colored_graph keeps no list of edges for each vertex, so it needs a graph_view to be a BGL
// graph. A small_graph is a BGL graph as it is: it models the same concepts as a graph_view, with
// the maps vertex_index, vertex_color and edge_index. Its vertices are their numbers, and its edges
// are `igh::edge`s.

#include <igh/graph/graph_view.hpp>
#include <igh/graph/small_graph.hpp>

#include <boost/iterator/iterator_facade.hpp>

namespace igh {
namespace detail {

/// Visits the edges of a small_graph that go from one set of vertices to another, by ascending
/// target and then source.
class small_edge_iterator
    : public boost::iterator_facade<small_edge_iterator, edge, std::forward_iterator_tag, edge> {
public:
    /// The end of every range.
    small_edge_iterator() = default;

    small_edge_iterator(small_graph const& g, vertex_set sources, vertex_set targets)
        : graph_(&g), sources_(sources), targets_(targets) {
        settle();
    }

private:
    friend class boost::iterator_core_access;

    static vertex_id first_of(vertex_set set) {
        return static_cast<vertex_id>(std::countr_zero(set));
    }

    void settle() {
        for (; targets_ != 0; targets_ &= targets_ - 1) {
            pending_ = graph_->predecessors[first_of(targets_)] & sources_;
            if (pending_ != 0)
                return;
        }
    }

    void increment() {
        pending_ &= pending_ - 1;
        if (pending_ == 0) {
            targets_ &= targets_ - 1;
            settle();
        }
    }

    edge dereference() const { return {first_of(pending_), first_of(targets_)}; }
    bool equal(small_edge_iterator const& other) const {
        return targets_ == other.targets_ && pending_ == other.pending_;
    }

    small_graph const* graph_ = nullptr;
    vertex_set sources_ = 0;
    vertex_set targets_ = 0; // Those left, from the present one on.
    vertex_set pending_ = 0; // The present target's sources that are left.
};

using small_edge_range = std::pair<small_edge_iterator, small_edge_iterator>;
using small_adjacency_iterator =
    boost::adjacency_iterator<small_graph, vertex_id, small_edge_iterator, std::ptrdiff_t>;

/// An edge's place in `edges(g)`.
struct small_edge_numbers {
    using key_type = edge;
    using value_type = std::size_t;
    using reference = std::size_t;
    using category = boost::readable_property_map_tag;

    friend std::size_t get(small_edge_numbers map, edge e) {
        std::size_t place = set_size(map.graph->predecessors[e.target] & first_vertices(e.source));
        for (vertex_id v = 0; v < e.target; ++v)
            place += set_size(map.graph->predecessors[v]);
        return place;
    }

    small_graph const* graph = nullptr;
};

} // namespace detail
} // namespace igh

template <>
struct boost::graph_traits<igh::small_graph> : igh::detail::bgl_types {
    using edge_descriptor = igh::edge;
    using edge_parallel_category = boost::disallow_parallel_edge_tag;
    using edge_iterator = igh::detail::small_edge_iterator;
    using out_edge_iterator = edge_iterator;
    using in_edge_iterator = edge_iterator;
    using adjacency_iterator = igh::detail::small_adjacency_iterator;
};

template <>
struct boost::graph_traits<igh::small_graph const> : boost::graph_traits<igh::small_graph> {};

template <>
struct boost::vertex_property_type<igh::small_graph> {
    using type = property<vertex_color_t, std::int16_t>;
};

template <>
struct boost::property_map<igh::small_graph, boost::vertex_index_t> {
    using type = igh::detail::vertex_numbers;
    using const_type = type;
};

template <>
struct boost::property_map<igh::small_graph, boost::vertex_color_t> {
    using type = igh::detail::vertex_values<std::int16_t>;
    using const_type = type;
};

template <>
struct boost::property_map<igh::small_graph, boost::edge_index_t> {
    using type = igh::detail::small_edge_numbers;
    using const_type = type;
};

template <class Tag>
struct boost::property_map<igh::small_graph const, Tag>
    : boost::property_map<igh::small_graph, Tag> {};

namespace igh {

inline std::size_t num_vertices(small_graph const& g) {
    return g.order;
}
inline std::size_t num_edges(small_graph const& g) {
    return edge_count(g);
}

inline auto vertices(small_graph const& g) {
    using iterator = detail::bgl_types::vertex_iterator;
    return std::pair(iterator(0), iterator(g.order));
}

inline vertex_id vertex(std::size_t number, small_graph const&) {
    return static_cast<vertex_id>(number);
}

inline detail::small_edge_range edges(small_graph const& g) {
    return {{g, first_vertices(g.order), first_vertices(g.order)}, {}};
}

inline detail::small_edge_range out_edges(vertex_id v, small_graph const& g) {
    return {{g, vertex_set{1} << v, first_vertices(g.order)}, {}};
}

inline detail::small_edge_range in_edges(vertex_id v, small_graph const& g) {
    return {{g, first_vertices(g.order), vertex_set{1} << v}, {}};
}

inline vertex_id source(edge e, small_graph const&) {
    return e.source;
}
inline vertex_id target(edge e, small_graph const&) {
    return e.target;
}

inline std::size_t out_degree(vertex_id v, small_graph const& g) {
    return set_size(successor_rows(g)[v]);
}
inline std::size_t in_degree(vertex_id v, small_graph const& g) {
    return set_size(g.predecessors[v]);
}
inline std::size_t degree(vertex_id v, small_graph const& g) {
    return in_degree(v, g) + out_degree(v, g);
}

inline auto adjacent_vertices(vertex_id v, small_graph const& g) {
    using iterator = detail::small_adjacency_iterator;
    return std::pair(iterator(out_edges(v, g).first, &g), iterator({}, &g));
}

inline detail::vertex_numbers get(boost::vertex_index_t, small_graph const&) {
    return {};
}
inline detail::small_edge_numbers get(boost::edge_index_t, small_graph const& g) {
    return {&g};
}
inline detail::vertex_values<std::int16_t> get(boost::vertex_color_t, small_graph const& g) {
    return {g.colors.data()};
}

template <class Tag, class Key>
auto get(Tag tag, small_graph const& g, Key key) -> decltype(get(get(tag, g), key)) {
    return get(get(tag, g), key);
}

} // namespace igh
