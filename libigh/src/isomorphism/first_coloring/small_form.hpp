#pragma once

// The tuned path of canonical labeling for small graphs. It is tested equal to the general one.

#include "bit_matrix.hpp"

#include <igh/isomorphism/canonical.hpp>

namespace igh::detail {

/// Labels a graph of up to `Size` vertices without parallel edges, if the first coloring leaves
/// nothing but twins to decide. It declines any other graph.
///
/// A listing gives many colorings of one skeleton in succession, so what depends on the edges alone
/// is kept from one graph to the next. Only vertices that share a layer depend on the colors.
template <unsigned Size>
class small_canonizer {
public:
    /// Null if `g` is declined. The form is valid until the next call, and may not be its argument.
    colored_graph const* form(colored_graph const& g);

    /// Returns false if the graph is declined.
    bool label(colored_graph const& g, canonical_labeling& labeling);

private:
    using places = std::array<vertex_id, Size>;

    struct layer {
        vertex_id first; // The position of the first member.
        unsigned members;
    };

    bool find_order(colored_graph const& g);
    bool has_skeleton_of(colored_graph const& g) const;
    bool take_skeleton(colored_graph const& g);
    void peel_layers();
    bool order_within_layers(colored_graph const& g);
    void write_edges(std::vector<edge>& edges) const;

    // Of the skeleton.
    std::size_t order_ = Size + 1; // Too many: there is none yet.
    std::vector<edge> edges_;
    bit_matrix<Size> predecessors_;
    std::array<layer, Size + 1> layers_{};
    places layer_{};                // The number of each vertex's layer.
    unsigned in_shared_layers_ = 0; // The set of vertices that are not alone in their layer.

    // Of the coloring.
    places position_{};
    places ordering_{};
    places first_twin_{};     // The position of the first of a vertex's twins, itself included.
    std::uint64_t ranks_ = 0; // The positions of the vertices in shared layers, as digits.

    // The colorings of a skeleton put it into only a few orders. A form is kept for each, so that
    // most calls need only write the colors.
    static constexpr int slot_bits = 3;
    static constexpr std::uint64_t no_ranks = ~std::uint64_t{0}; // Real ranks repeat no digit.
    std::array<colored_graph, 1 << slot_bits> forms_;
    std::array<std::uint64_t, 1 << slot_bits> ranks_of_forms_{};
};

extern template class small_canonizer<8>;
extern template class small_canonizer<16>;

} // namespace igh::detail
