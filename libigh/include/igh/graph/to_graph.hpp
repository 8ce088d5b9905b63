#pragma once

#include <igh/graph/colored_graph.hpp>
#include <igh/graph/edge_colors.hpp>
#include <igh/graph/own_colors.hpp>

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <unordered_map>
#include <vector>

namespace igh {

/// The vertices in the order of `vertices(g)`. igh numbers a vertex by its place here, so views
/// with gaps in their index and graphs with no index work alike.
template <vertex_list_graph Graph>
std::vector<vertex_of<Graph>> vertex_list(Graph const& g) {
    std::vector<vertex_of<Graph>> list;
    for (auto [v, end] = vertices(g); v != end; ++v)
        list.push_back(*v);
    return list;
}

namespace detail {

/// A table from each vertex of `list` to its place there.
template <class Vertex>
auto places_in(std::vector<Vertex> const& list) {
    auto const filled = [&](auto places) {
        for (std::size_t i = 0; i < list.size(); ++i)
            places[list[i]] = static_cast<vertex_id>(i);
        return places;
    };
    if constexpr (std::unsigned_integral<Vertex>) {
        auto const highest = std::max_element(list.begin(), list.end());
        // Descriptors may be sparse keys rather than indices.
        bool const dense = list.empty() || *highest / 16 <= list.size();
        std::vector<vertex_id> table;
        std::unordered_map<Vertex, vertex_id> map;
        if (!dense)
            map = filled(std::move(map));
        else if (!list.empty())
            table = filled(std::vector<vertex_id>(std::size_t{*highest} + 1));
        return [dense, table = std::move(table), map = std::move(map)](Vertex v) {
            return dense ? table[v] : map.at(v);
        };
    } else {
        return [map = filled(std::unordered_map<Vertex, vertex_id, boost::hash<Vertex>>())](
                   Vertex const& v) { return map.at(v); };
    }
}

/// `numbers` has a number for each vertex of to_graph's copy. This drops the numbers of the
/// vertices that stand for labeled edges, and closes the gaps among the rest:
/// 0, 5, 2 become 0, 2, 1.
template <class Graph>
std::vector<vertex_id> own_ranks(Graph const& g, std::vector<vertex_id> numbers) {
    std::vector<vertex_id> below(numbers.size() + 1);
    numbers.resize(vertex_list(g).size());
    for (vertex_id const number : numbers)
        below[number + 1] = 1;
    std::partial_sum(below.begin(), below.end(), below.begin());
    for (vertex_id& number : numbers)
        number = below[number];
    return numbers;
}

/// Gives each vertex its entry of `values`, which is numbered as in vertex_list.
template <class Graph, class Map, class Values>
void write_back(Graph const& g, Map& map, Values const& values) {
    std::size_t place = 0;
    for (auto [v, end] = vertices(g); v != end; ++v)
        store_property(map, *v, values[place++]);
}

/// Calls `visit(edge, from, to)` for each edge, and again the other way for an undirected edge that
/// is no loop.
template <class Graph, class Visit>
void for_each_directed_edge(Graph const& g, Visit visit) {
    if constexpr (directed_graph<Graph> && incidence_graph<Graph>) {
        for (auto [v, last] = vertices(g); v != last; ++v)
            for (auto [e, end] = out_edges(*v, g); e != end; ++e)
                visit(*e, *v, target(*e, g));
    } else {
        for (auto [e, end] = edges(g); e != end; ++e) {
            visit(*e, source(*e, g), target(*e, g));
            if (!directed_graph<Graph> && !(source(*e, g) == target(*e, g)))
                visit(*e, target(*e, g), source(*e, g));
        }
    }
}

} // namespace detail

/// A copy of a BGL graph and its colors, numbered as in vertex_list, in O(n + m). An undirected
/// edge becomes one edge each way, and an undirected loop one loop. The vertices that stand for
/// labeled edges come after the graph's own.
template <readable_graph Graph, color_map<Graph> Colors>
colored_graph to_graph(Graph const& g, Colors const& colors) {
    auto const list = vertex_list(g);
    auto const place = detail::places_in(list);
    colored_graph copy;
    copy.colors.reserve(list.size());
    for (auto const& v : list)
        copy.colors.emplace_back(detail::label_of(g, detail::vertex_part(colors), v));

    detail::for_each_directed_edge(
        g, [&]([[maybe_unused]] auto const& e, auto const& tail, auto const& head) {
            vertex_id from = place(tail);
            if constexpr (detail::has_edge_colors<Colors>) {
                auto const middle = static_cast<vertex_id>(copy.order());
                copy.colors.push_back(color::of_edge(detail::label_of(g, colors.of_edges, e)));
                copy.edges.push_back({from, middle});
                from = middle;
            }
            copy.edges.push_back({from, place(head)});
        });
    return copy;
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph Graph>
auto to_graph(Graph const& g) {
    return to_graph(g, own_colors(g));
}

template <class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors to_graph(Graph const&, Rest const&...) = delete;

} // namespace igh
