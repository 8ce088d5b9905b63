#pragma once

#include "match/arc_lists.hpp"

#include <igh/match/find.hpp>

#include <bit>

namespace igh::detail {

/// A graph as the search needs it.
struct listed_arcs {
    arc_graph arcs;
    arc_lists lists;
    color_numbers numbers;
    origins from;

    void assign(colored_graph const& g);
};

/// For each vertex of a graph, the set of the pattern's vertices that it may be the image of.
///
/// The sets start from colors and degrees, and are then made arc consistent: if the pattern has
/// a -> b, then a vertex stays a candidate for a only while one of its successors is one for b. For
/// a pattern that is a tree, the search then hardly ever has to turn back.
class domains {
public:
    void assign(listed_arcs const& pattern, listed_arcs const& g, find_options const& options);

    bool allow(vertex_id v, vertex_id p) const {
        return (sets_[v * words_ + p / 64] >> p % 64 & 1) != 0;
    }

    /// Calls `visit(p)` for each vertex of the pattern in the set of `v`.
    void for_each(vertex_id v, auto visit) const {
        for (std::size_t word = 0; word < words_; ++word)
            for (std::uint64_t bits = sets_[v * words_ + word]; bits != 0; bits &= bits - 1)
                visit(static_cast<vertex_id>(64 * word +
                                             static_cast<unsigned>(std::countr_zero(bits))));
    }

private:
    void start_from_colors(listed_arcs const& pattern, listed_arcs const& g,
                           find_options const& options);
    void tabulate_needs(listed_arcs const& pattern);
    template <std::size_t Words>
    bool narrow(vertex_id v, arc_lists const& g);

    std::size_t words_ = 0; // Of one set.
    std::vector<std::uint64_t> sets_;
    std::vector<std::uint64_t> by_color_;
    std::vector<std::uint64_t> support_; // The union of the sets of one vertex's neighbors.
    // For each side: the neighbors of each of the pattern's vertices, and those that a degree
    // allows.
    std::vector<std::uint64_t> needs_, by_degree_;
    std::size_t most_arcs_ = 0; // On one side of one of the pattern's vertices.
    std::vector<std::uint8_t> is_stale_;
};

} // namespace igh::detail
