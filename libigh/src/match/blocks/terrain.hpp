#pragma once

#include "match/arc_lists.hpp"

namespace igh::detail {

/// A graph with what guides the search for blocks. Its vertices are numbered anew, by their depths
/// and then by hashes, so that the numbering of the file breaks only the last ties.
struct terrain {
    /// A vertex's *signature* of radius r is its color after r rounds of color refinement.
    static constexpr std::array<unsigned, 5> radii{0, 1, 2, 4, 8};
    using signatures = std::array<std::uint32_t, radii.size()>;

    /// `keys` has a hash of each color and label, by its number.
    terrain(arc_graph const& g, std::span<std::uint64_t const> keys);

    vertex_id order() const { return static_cast<vertex_id>(origins.size()); }

    /// How many tensors pass the narrowest place between two vertices' depths, at most `widest`.
    /// Between two layers of a network that is 1, or 2 with a mask, and inside a layer it is more.
    unsigned width_between(vertex_id u, vertex_id v) const;
    static constexpr unsigned widest = 8;

    std::vector<vertex_id> origins; ///< The number of each vertex in the given graph.
    arc_graph graph;
    arc_lists lists; ///< Sorted by label, and then by the neighbors' `onward` signatures.
    std::vector<signatures> around;
    /// For each side, the signatures that follow only the arcs of that side. They tell a query's
    /// branch from a value's even in the first layer, where all that came before is different.
    std::array<std::vector<signatures>, 2> onward;

private:
    std::vector<std::uint32_t> depths_;
    /// For each depth and each width w, the first depth from there on after which at most w tensors
    /// pass.
    std::vector<std::array<std::uint32_t, widest>> next_narrow_;
};

} // namespace igh::detail
