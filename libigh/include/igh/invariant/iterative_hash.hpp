#pragma once

// Algorithm 1 of Ying (2019), with the paper's line numbers. With a digest of the caller's own,
// it needs no library to link. batch_hasher.hpp gives the same values far faster.

#include <igh/digest/cryptopp.hpp>
#include <igh/digest/digest.hpp>
#include <igh/graph/graph_view.hpp>
#include <igh/graph/to_graph.hpp>
#include <igh/invariant/hash_messages.hpp>

#include <boost/range/iterator_range_core.hpp>

namespace igh {

/// How many rounds to run. The default is the paper's: one for each vertex.
using round_count = std::optional<std::size_t>;

template <digest Digest>
struct hashed_graph {
    std::vector<digest_value<Digest>> of_vertices; ///< In the order of `vertices(g)`.
    digest_value<Digest> of_graph;
};

/// The algorithm as written. The functions below call it, and take any graph.
template <digest Digest, bidirectional_graph Graph, color_map<Graph> Colors>
    requires(!detail::has_edge_colors<Colors>)
hashed_graph<Digest> algorithm_1(Graph const& g, Colors const& c, round_count rounds = {}) {
    using boost::make_iterator_range;
    using hashes = std::vector<digest_value<Digest>>;
    Digest hash;
    auto const all = vertex_list(g);
    auto const place = detail::places_in(all);

    hashes h;                                                                       // 1
    for (auto const& i : all)                                                       // 2
        h.push_back(hash(detail::initial_message(out_degree(i, g), in_degree(i, g), // 3, 4
                                                 detail::label_of(g, c, i))));      // 5
    for (std::size_t round = 0; round < rounds.value_or(all.size()); ++round) {     // 7
        hashes next;                                                                // 8
        for (auto const& i : all) {                                                 // 9
            hashes in;
            for (auto const& e : make_iterator_range(in_edges(i, g))) // 10
                in.push_back(h[place(source(e, g))]);
            hashes out;
            for (auto const& e : make_iterator_range(out_edges(i, g))) // 11
                out.push_back(h[place(target(e, g))]);
            next.push_back(hash(detail::round_message(out, in, h[place(i)]))); // 12
        }
        h = next; // 14
    }
    return {h, hash(detail::final_message(h))}; // 16
}

namespace detail {

/// Runs on the caller's own graph if that is directed and has in-edges, and else on a copy.
/// Containers disagree on how often an undirected loop appears among a vertex's edges.
template <digest Digest, class Graph, class Colors>
hashed_graph<Digest> hashed(Graph const& g, Colors const& colors, round_count rounds) {
    if constexpr (directed_graph<Graph> && bidirectional_graph<Graph> && !has_edge_colors<Colors>) {
        return algorithm_1<Digest>(g, colors, rounds);
    } else {
        colored_graph const copy = to_graph(g, colors);
        return algorithm_1<Digest>(graph_view(copy), copy.colors.data(), rounds);
    }
}

} // namespace detail

/// With the defaults, this is NAS-Bench-101's key. Isomorphic graphs have equal hashes, and so do
/// some others; amenable.hpp tells which. Digests O(rounds (n + m)) values.
template <digest Digest = md5, readable_graph Graph, color_map<Graph> Colors>
std::string iterative_hash(Graph const& g, Colors const& colors, round_count rounds = {}) {
    auto const value = detail::hashed<Digest>(g, colors, rounds).of_graph;
    return {value.data(), value.size()};
}

template <digest Digest = md5>
std::string iterative_hash(colored_graph const& g, round_count rounds = {}) {
    return iterative_hash<Digest>(graph_view(g), g.colors.data(), rounds);
}

/// The value of each vertex after the last round, numbered as to_graph numbers them.
template <digest Digest = md5, readable_graph Graph, color_map<Graph> Colors>
std::vector<std::string> vertex_hashes(Graph const& g, Colors const& colors,
                                       round_count rounds = {}) {
    std::vector<std::string> texts;
    for (auto const& value : detail::hashed<Digest>(g, colors, rounds).of_vertices)
        texts.emplace_back(value.data(), value.size());
    return texts;
}

template <digest Digest = md5>
std::vector<std::string> vertex_hashes(colored_graph const& g, round_count rounds = {}) {
    return vertex_hashes<Digest>(graph_view(g), g.colors.data(), rounds);
}

/// The same into a property map.
template <digest Digest = md5, readable_graph Graph, color_map<Graph> Colors,
          result_map<Graph, std::string> Hashes>
void vertex_hashes(Graph const& g, Colors const& colors, Hashes hashes, round_count rounds = {}) {
    detail::write_back(g, hashes, vertex_hashes<Digest>(g, colors, rounds));
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <digest Digest = md5, self_colored_graph Graph>
auto iterative_hash(Graph const& g, round_count rounds = {}) {
    return iterative_hash<Digest>(g, own_colors(g), rounds);
}

template <digest Digest = md5, class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors iterative_hash(Graph const&, Rest const&...) = delete;

template <digest Digest = md5, self_colored_graph Graph>
auto vertex_hashes(Graph const& g, round_count rounds = {}) {
    return vertex_hashes<Digest>(g, own_colors(g), rounds);
}

template <digest Digest = md5, class Graph, class... Rest>
    requires detail::lacks_colors<Graph, Rest...>
give_a_color_map_or_no_colors vertex_hashes(Graph const&, Rest const&...) = delete;

} // namespace igh
