#pragma once

// What the Weisfeiler-Leman invariants share. Each names a class by a 64-bit hash of how the class
// arose, so that a color means the same in every graph. Released values depend on these hashes.

#include <igh/graph/colored_graph.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace igh::detail {

/// Counts distinct colors in linear time, in a table that it keeps between calls.
class class_counter {
public:
    std::size_t operator()(std::span<std::uint64_t const> colors);

private:
    std::vector<std::uint64_t> slots_;
};

/// 128 bits in hex that depend on the name and on the multiset of colors.
std::string digest_of_multiset(std::string_view name, std::span<std::uint64_t const> colors);

/// Gives the pair (u, v) the color `pairs[u * n + v]`, made of the numbers of edges each way, and
/// for u = v also of the vertex's color.
void color_pairs(colored_graph const& g, std::vector<std::uint64_t>& pairs);

/// Color refinement in rounds, each of which takes O(n + m).
class vertex_refinement {
public:
    static constexpr std::size_t all_rounds = std::numeric_limits<std::size_t>::max();

    /// Starts from the graph's colors, with `marked`, if it is a vertex, in a class of its own.
    /// Ends after so many rounds, or after one that splits nothing: that round records how the
    /// classes meet, and later ones would add nothing. The result is valid until the next call.
    std::span<std::uint64_t const> operator()(colored_graph const& g,
                                              std::size_t rounds = all_rounds,
                                              vertex_id marked = ~vertex_id{0});

    /// Whether the last call told all vertices apart. If it ran all rounds, its colors then
    /// determine the graph, and no stronger invariant can say more.
    bool is_discrete() const { return classes_ == colors_.size(); }

private:
    struct message {
        std::uint64_t to_predecessors;
        std::uint64_t to_successors;
    };

    std::vector<std::uint64_t> colors_;
    std::vector<message> messages_;
    std::size_t classes_ = 0;
    class_counter count_classes_;
};

} // namespace igh::detail
