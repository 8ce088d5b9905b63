#pragma once

#include <igh/space/space.hpp>

#include <bit>
#include <cstdint>
#include <string>
#include <unordered_set>
#include <utility>

namespace igh {

/// As check_listable; also throws limit_error above 11 vertices, where the upper triangle of the
/// adjacency matrix no longer fits in 64 bits.
void check_paper_method(space const& s);

/// The upper-triangular matrix in which edge x -> y is bit x + y(y - 1)/2 of `bits`.
small_graph from_bit_vector(unsigned order, std::uint64_t bits);

/// Whether every vertex of an upper-triangular graph lies on a path from the first to the last.
bool has_no_dead_vertex(small_graph const& g);

/// Steps to the next coloring in lexicographic order. After the last, it returns false.
bool next_coloring(small_graph& g, space const& s);

/// Lines 1 to 8 of the paper's Algorithm 2: visits each graph of the space in each of its
/// topological numberings, so a class may come many times.
template <class Visit>
void for_each_ordered_graph(space const& s, Visit&& visit) {
    check_paper_method(s);
    for (unsigned n = s.least_order(); n <= s.greatest_order(); ++n) {
        for (std::uint64_t bits = 0; bits >> (n * (n - 1) / 2) == 0; ++bits) {
            if (static_cast<unsigned>(std::popcount(bits)) > s.max_edges) {
                bits |= bits - 1; // The vectors up to this one only add edges.
                continue;
            }
            small_graph g = from_bit_vector(n, bits);
            if (s.has_terminals() && !has_no_dead_vertex(g))
                continue;
            set_first_coloring(g, s);
            do
                visit(std::as_const(g));
            while (next_coloring(g, s));
        }
    }
}

/// Algorithm 2 as written: calls `yield(graph, value)` for the first graph with each value of
/// `hash(colored_graph)`. A class that shares its value with an earlier one is lost.
template <class Hash, class Yield>
void enumerate_by_hash(space const& s, Hash&& hash, Yield&& yield) {
    std::unordered_set<std::string> observed;
    for_each_ordered_graph(s, [&](small_graph const& g) {
        if (auto const [value, is_new] = observed.insert(hash(to_graph(g))); is_new)
            yield(g, *value);
    });
}

} // namespace igh
