#pragma once

#include <igh/detail/in_place.hpp>
#include <igh/digest/cryptopp.hpp>
#include <igh/digest/digest.hpp>
#include <igh/graph/adjacency.hpp>

#include <boost/range/iterator_range_core.hpp>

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

/// Appends the values to the message, sorted and with a bar after them, and empties the list.
template <class Value>
void move_sorted(std::vector<Value>& list, std::string& message) {
    std::sort(list.begin(), list.end());
    for (Value const& value : list)
        message.append(value.data(), value.size());
    message += '|';
    list.clear();
}

/// Lines 1 to 15 of Algorithm 1, in NAS-Bench-101's encoding, which lists in-neighbors first. The
/// result has each vertex's last value, in the order of `vertices(g)`.
template <digest Digest, bidirectional_graph Graph, color_map<Graph> Colors>
std::vector<digest_value<Digest>> iterate(Graph const& g, Colors const& colors,
                                          vertex_index<Graph> const& index, round_count rounds) {
    using boost::make_iterator_range;
    Digest hash;
    std::vector<digest_value<Digest>> values(index.places());
    for (auto const v : make_iterator_range(vertices(g)))
        values[index(v)] =
            hash(initial_message(out_degree(v, g), in_degree(v, g), read_property(colors, v)));

    auto next = values;
    std::vector<digest_value<Digest>> list;
    std::string message;
    for (std::size_t round = 0; round < rounds.value_or(index.order()); ++round) {
        for (auto const v : make_iterator_range(vertices(g))) {
            message.clear();
            for (auto const e : make_iterator_range(in_edges(v, g)))
                list.push_back(values[index(source(e, g))]);
            move_sorted(list, message);
            for (auto const e : make_iterator_range(out_edges(v, g)))
                list.push_back(values[index(target(e, g))]);
            move_sorted(list, message);
            next[index(v)] = hash(message.append(values[index(v)].data(), values[index(v)].size()));
        }
        values.swap(next);
    }
    for (auto const v : make_iterator_range(vertices(g)))
        list.push_back(values[index(v)]);
    return list;
}

/// The last line of Algorithm 1: the digest of all values, sorted and written as a Python list.
template <digest Digest>
std::string combine(std::vector<digest_value<Digest>> values) {
    std::sort(values.begin(), values.end());
    std::string list = "[";
    for (auto const& value : values)
        list.append(list.size() == 1 ? "'" : ", '").append(value.data(), value.size()) += '\'';
    auto const result = Digest()(list += ']');
    return {result.data(), result.size()};
}

template <digest Digest>
auto iterating(round_count rounds) {
    return [rounds](auto const& g, auto const& colors, auto const& index) {
        return iterate<Digest>(g, colors, index, rounds);
    };
}

template <class Value>
std::vector<std::string> as_texts(std::vector<Value> const& values) {
    std::vector<std::string> texts;
    texts.reserve(values.size());
    for (Value const& value : values)
        texts.emplace_back(value.data(), value.size());
    return texts;
}

} // namespace detail

/// The paper's Algorithm 1. With the defaults, this is NAS-Bench-101's key. Isomorphic graphs have
/// equal hashes, and so do some others. Digests O(rounds (n + m)) values.
template <digest Digest = md5>
std::string iterative_hash(colored_graph const& g, round_count rounds = {}) {
    return detail::combine<Digest>(detail::on_a_view(g, detail::iterating<Digest>(rounds)));
}

/// The same for a BGL graph, in place. Only a graph that lacks in-edges or a vertex index is
/// copied, or one with edge labels or an undirected loop.
template <digest Digest = md5, readable_graph Graph, color_map<Graph> Colors>
std::string iterative_hash(Graph const& g, Colors const& colors, round_count rounds = {}) {
    return detail::combine<Digest>(
        detail::in_place_if_possible(g, colors, detail::iterating<Digest>(rounds)));
}

/// The value of each vertex after the last round.
template <digest Digest = md5>
std::vector<std::string> vertex_hashes(colored_graph const& g, round_count rounds = {}) {
    return detail::as_texts(detail::on_a_view(g, detail::iterating<Digest>(rounds)));
}

/// The same for a BGL graph, numbered as to_graph numbers it.
template <digest Digest = md5, readable_graph Graph, color_map<Graph> Colors>
std::vector<std::string> vertex_hashes(Graph const& g, Colors const& colors,
                                       round_count rounds = {}) {
    return detail::as_texts(
        detail::in_place_if_possible(g, colors, detail::iterating<Digest>(rounds)));
}

/// The same into a property map.
template <digest Digest = md5, readable_graph Graph, color_map<Graph> Colors,
          result_map<Graph, std::string> Hashes>
void vertex_hashes(Graph const& g, Colors const& colors, Hashes hashes, round_count rounds = {}) {
    detail::write_back(g, hashes, vertex_hashes<Digest>(g, colors, rounds));
}

} // namespace igh
