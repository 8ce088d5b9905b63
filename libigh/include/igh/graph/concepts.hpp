#pragma once

#include <igh/graph/color.hpp>

#include <boost/graph/graph_traits.hpp>
#include <boost/property_map/property_map.hpp>

#include <concepts>
#include <functional>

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
    requires std::is_object_v<Value>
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

template <class Map, class Key>
concept map_from = requires(Map const& map, Key const& key) { read_property(map, key); };

template <class Result, class Parameter>
std::remove_cvref_t<Parameter> parameter_in(std::function<Result(Parameter)> const&);

/// Of a function of one argument that is no template.
template <class Function>
using parameter_of = decltype(parameter_in(std::function(std::declval<Function>())));

template <class Graph, class Key>
using bundle_of = std::remove_cvref_t<decltype(std::declval<Graph const&>()[std::declval<Key>()])>;

/// Where descriptors and bundles are both numbers, only the parameter's own type tells which one a
/// function means. An `int` for a bundle of `int` could mean either, and so means neither.
template <class Function, class Graph, class Key>
concept may_mean_the_bundle =
    std::convertible_to<bundle_of<Graph, Key>, parameter_of<Function>> &&
    (!std::same_as<parameter_of<Function>, Key> || std::same_as<bundle_of<Graph, Key>, Key>);

/// The label of a vertex or an edge of `g`: by a property map, by a function of the descriptor, or
/// by a member or a function of the bundle.
template <class Graph, class Key, map_from<Key> Map>
decltype(auto) label_of(Graph const&, Map const& map, Key const& key) {
    return read_property(map, key);
}

template <class Graph, class Key, std::invocable<Key const&> Function>
    requires(!map_from<Function, Key> && !may_mean_the_bundle<Function, Graph, Key>)
auto label_of(Graph const&, Function const& f, Key const& key) {
    return std::invoke(f, key);
}

template <class Graph, class Key, class Function>
    requires(!map_from<Function, Key>) &&
            (!std::invocable<Function const&, Key const&> ||
             std::floating_point<parameter_of<Function>>) &&
            std::invocable<Function const&, bundle_of<Graph, Key> const&>
auto label_of(Graph const& g, Function const& f, Key const& key) {
    return std::invoke(f, g[key]);
}

/// What with_edge_colors gives has the vertices' map inside.
template <class Map>
auto const& vertex_part(Map const& map) {
    if constexpr (requires {
                      map.of_vertices;
                      map.of_edges;
                  })
        return map.of_vertices;
    else
        return map;
}

} // namespace detail

/// What gives each vertex of Graph a number, an enumerator or a text: a readable property map, a
/// pointer to a member of the vertices' bundle, or a function of the vertex or of its bundle.
template <class Map, class Graph>
concept color_map = requires(Graph const& g, Map const& map, vertex_of<Graph> v) {
    { detail::label_of(g, detail::vertex_part(map), v) } -> std::convertible_to<color>;
};

/// A writable property map from the vertices of Graph, into which igh puts a result of type Value.
template <class Map, class Graph, class Value>
concept result_map = requires(Map& map, vertex_of<Graph> v, Value const& value) {
    detail::store_property(map, v, value);
};

} // namespace igh
