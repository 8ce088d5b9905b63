#pragma once

#include <igh/graph/color.hpp>

#include <boost/graph/graph_traits.hpp>
#include <boost/property_map/property_map.hpp>

#include <concepts>

namespace igh {

template <class Graph>
using vertex_of = typename boost::graph_traits<Graph>::vertex_descriptor;

template <class Graph>
using edge_of = typename boost::graph_traits<Graph>::edge_descriptor;

/// The part of BGL's VertexListGraph that igh uses. graph_traits of another type is a hard error,
/// so it is not touched before `vertices` is found.
template <class Graph>
concept vertex_list_graph = requires(Graph const& g) { vertices(g); } && requires(Graph const& g) {
    { *vertices(g).first } -> std::convertible_to<vertex_of<Graph>>;
};

/// The part of BGL's IncidenceGraph that igh uses.
template <class Graph>
concept incidence_graph = requires(Graph const& g) {
    { target(*out_edges(*vertices(g).first, g).first, g) } -> std::convertible_to<vertex_of<Graph>>;
};

/// The part of BGL's EdgeListGraph that igh uses.
template <class Graph>
concept edge_list_graph = requires(Graph const& g) {
    { source(*edges(g).first, g) } -> std::convertible_to<vertex_of<Graph>>;
    { target(*edges(g).first, g) } -> std::convertible_to<vertex_of<Graph>>;
};

template <class Graph>
concept directed_graph = std::convertible_to<typename boost::graph_traits<Graph>::directed_category,
                                             boost::directed_tag>;

/// The part of BGL's BidirectionalGraph that igh uses. An adaptor such as filtered_graph declares
/// `in_edges` even where the graph under it has none, so the category is asked first.
template <class Graph>
concept bidirectional_graph =
    incidence_graph<Graph> &&
    std::convertible_to<typename boost::graph_traits<Graph>::traversal_category,
                        boost::bidirectional_graph_tag> &&
    requires(Graph const& g, vertex_of<Graph> v) {
        { source(*in_edges(v, g).first, g) } -> std::convertible_to<vertex_of<Graph>>;
        in_degree(v, g) + out_degree(v, g);
    };

/// A graph whose vertices and edges can be listed. It needs neither in-edges nor a vertex index.
/// An undirected graph needs an edge list, because containers disagree on how often a loop appears
/// among the out-edges.
template <class Graph>
concept readable_graph =
    vertex_list_graph<Graph> &&
    ((directed_graph<Graph> && incidence_graph<Graph>) || edge_list_graph<Graph>);

namespace detail {

using boost::get;
using boost::put;

// A pointer is a property map too, and argument-dependent lookup does not find its `get`.
template <class Value, std::integral Key>
Value const& read_property(Value* map, Key key) {
    return map[key];
}

template <class Map, class Key>
    requires(!std::is_pointer_v<Map> && !std::is_array_v<Map>)
auto read_property(Map const& map, Key const& key) -> decltype(get(map, key)) {
    return get(map, key);
}

template <class Value, std::integral Key, class Given>
void store_property(Value* map, Key key, Given const& value) {
    map[key] = value;
}

template <class Map, class Key, class Given>
    requires(!std::is_pointer_v<Map>)
auto store_property(Map& map, Key const& key, Given const& value)
    -> decltype(put(map, key, value)) {
    return put(map, key, value);
}

} // namespace detail

/// A readable property map from the vertices of Graph to integers, enumerators or texts.
template <class Map, class Graph>
concept color_map = requires(Map const& map, vertex_of<Graph> v) {
    { detail::read_property(map, v) } -> std::convertible_to<color>;
};

namespace detail {

/// For deleted overloads, with which a wrong map gets a short error at the call.
template <class Map, class Graph>
concept not_a_color_map = !color_map<Map, Graph>;

} // namespace detail

class graph_view;
struct small_graph;

/// A graph that may come without a color map. igh's own graphs have colors, which a call must not
/// drop in silence.
template <class Graph>
concept uncolored_graph =
    !std::same_as<Graph, small_graph> && !std::same_as<Graph, graph_view> && readable_graph<Graph>;

/// A writable property map from the vertices of Graph, into which igh puts a result of type Value.
template <class Map, class Graph, class Value>
concept result_map = requires(Map& map, vertex_of<Graph> v, Value const& value) {
    detail::store_property(map, v, value);
};

} // namespace igh
