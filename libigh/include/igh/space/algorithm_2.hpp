#pragma once

// Algorithm 2 of Ying (2019), with the paper's line numbers. It needs no library to link.
// orderly.hpp lists the same classes far faster, and without a hash.

#include <igh/space/bit_vectors.hpp>

#include <string>
#include <unordered_set>
#include <utility>

namespace igh {

/// Lines 1 to 8: visits each graph of the space in each of its topological numberings, so a class
/// may come many times.
template <class Visit>
void for_each_ordered_graph(space const& s, Visit&& visit) {
    check_paper_method(s);
    for (unsigned n = s.least_order(); n <= s.greatest_order(); ++n) { // 1
        std::uint64_t const end = std::uint64_t{1} << (n * (n - 1) / 2);
        for (std::uint64_t bits = 0; bits < end; bits = next_bit_vector(bits, s.max_edges)) { // 2
            small_graph g = from_bit_vector(n, bits);                                         // 3
            if (edge_count(g) > s.max_edges ||                                                // 4
                (s.has_terminals() && !has_no_dead_vertex(g)))                                // 5
                continue;                                                                     // 6
            set_first_coloring(g, s);
            do // 8
                visit(std::as_const(g));
            while (next_coloring(g, s));
        }
    }
}

/// The whole algorithm: calls `yield(graph, value)` for the first graph with each value of
/// `hash(colored_graph)`. A class that shares its value with an earlier one is lost.
template <class Hash, class Yield>
void enumerate_by_hash(space const& s, Hash&& hash, Yield&& yield) {
    std::unordered_set<std::string> observed;
    for_each_ordered_graph(s, [&](small_graph const& g) {
        std::string const value = hash(to_graph(g)); // 9
        if (observed.insert(value).second)           // 10
            yield(g, value);                         // 11
    });
}

} // namespace igh
