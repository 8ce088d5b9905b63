#pragma once

#include <igh/digest/cryptopp.hpp>
#include <igh/digest/digest.hpp>
#include <igh/graph/adjacency.hpp>
#include <igh/graph/to_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace igh {

/// How many rounds to run. The default is the paper's: one for each vertex.
using round_count = std::optional<std::size_t>;

namespace detail {

inline std::string initial_message(std::size_t out_degree, std::size_t in_degree, color const& c) {
    return '(' + std::to_string(out_degree) + ", " + std::to_string(in_degree) + ", " + repr(c) +
           ')';
}

/// Lines 1 to 15 of Algorithm 1, in NAS-Bench-101's encoding, which lists in-neighbors first.
template <digest Digest>
std::vector<digest_value<Digest>> iterate(colored_graph const& g, round_count rounds) {
    Digest hash;
    adjacency const around(g);
    std::vector<digest_value<Digest>> values(g.order());
    for (vertex_id v = 0; v < g.order(); ++v)
        values[v] = hash(initial_message(around.successors(v).size(), around.predecessors(v).size(),
                                         g.colors[v]));

    std::string message;
    std::vector<digest_value<Digest>> sorted;
    auto const append_sorted = [&](std::span<vertex_id const> neighbors) {
        sorted.clear();
        for (vertex_id const u : neighbors)
            sorted.push_back(values[u]);
        std::sort(sorted.begin(), sorted.end());
        for (auto const& value : sorted)
            message.append(value.data(), value.size());
        message += '|';
    };

    auto next = values;
    for (std::size_t round = 0; round < rounds.value_or(g.order()); ++round) {
        for (vertex_id v = 0; v < g.order(); ++v) {
            message.clear();
            append_sorted(around.predecessors(v));
            append_sorted(around.successors(v));
            message.append(values[v].data(), values[v].size());
            next[v] = hash(message);
        }
        values.swap(next);
    }
    return values;
}

} // namespace detail

/// The paper's Algorithm 1. With the defaults, this is NAS-Bench-101's key. Isomorphic graphs have
/// equal hashes, and so do some others. Digests O(rounds (n + m)) values.
template <digest Digest = md5>
std::string iterative_hash(colored_graph const& g, round_count rounds = {}) {
    auto values = detail::iterate<Digest>(g, rounds);
    std::sort(values.begin(), values.end());
    std::string list = "[";
    for (auto const& value : values)
        list.append(list.size() == 1 ? "'" : ", '").append(value.data(), value.size()) += '\'';
    auto const result = Digest()(list += ']');
    return {result.data(), result.size()};
}

template <digest Digest = md5, readable_graph Graph, color_map<Graph> Colors>
std::string iterative_hash(Graph const& g, Colors const& colors, round_count rounds = {}) {
    return iterative_hash<Digest>(to_graph(g, colors), rounds);
}

/// The value of each vertex after the last round.
template <digest Digest = md5>
std::vector<std::string> vertex_hashes(colored_graph const& g, round_count rounds = {}) {
    std::vector<std::string> texts;
    for (auto const& value : detail::iterate<Digest>(g, rounds))
        texts.emplace_back(value.data(), value.size());
    return texts;
}

/// The same for a BGL graph, in the order of `vertices(g)`.
template <digest Digest = md5, readable_graph Graph, color_map<Graph> Colors>
std::vector<std::string> vertex_hashes(Graph const& g, Colors const& colors,
                                       round_count rounds = {}) {
    return vertex_hashes<Digest>(to_graph(g, colors), rounds);
}

} // namespace igh
