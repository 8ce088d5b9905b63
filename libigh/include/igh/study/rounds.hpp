#pragma once

// How many rounds Algorithm 1 needs. The paper suspects that a graph's diameter is enough.

#include <igh/space/space.hpp>
#include <igh/study/confusion.hpp>

#include <optional>

namespace igh {

enum class diameter_reading {
    undirected,   ///< The longest shortest path, with directions ignored.
    directed,     ///< The longest shortest directed path.
    longest_path, ///< The longest directed path.
};

std::string_view name(diameter_reading reading);

/// In edges, over the pairs of vertices that have a path. For `longest_path`, `g` must be a DAG.
std::size_t diameter(colored_graph const& g, diameter_reading reading);

/// Whether the two have one diameter, Algorithm 1 with that many rounds gives them one hash, and
/// yet `judge` tells them apart.
bool defeats_diameter(graph_pair const& pair, diameter_reading reading, any_invariant& judge);

/// The first such pair in a space, by vertices and then by edges, or nothing if it has none. Throws
/// limit_error at the start if the graphs of one size cannot fit in memory.
std::optional<graph_pair> smallest_pair_beyond_diameter(space const& s, diameter_reading reading,
                                                        any_invariant& judge);

/// Two cells of diameter 3 at most in every reading, which take more rounds the longer they are:
/// each has two zigzags, which are paths that go back and forth between two layers, of lengths
/// (k, k) in one and (k - 1, k + 1) in the other.
graph_pair zigzag_pair(unsigned k);

/// The fewest rounds after which Algorithm 1 tells two graphs apart, or nothing if it never does.
std::optional<std::size_t> rounds_to_separate(graph_pair const& pair);

struct rounds_needed {
    /// Entry r counts the graphs whose hash is unique in the space from round r on.
    std::vector<std::uint64_t> to_be_unique;
    /// Entry r counts the graphs in which round r is the last to tell further vertices apart.
    std::vector<std::uint64_t> to_be_stable;
    std::uint64_t never_unique = 0;
};

rounds_needed count_rounds_needed(space const& s);

} // namespace igh
