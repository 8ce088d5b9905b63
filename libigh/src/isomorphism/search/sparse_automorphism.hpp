#pragma once

// Guesses an automorphism from two sibling nodes, without going down to a leaf.
//
// Where jobs share their inputs, a swap of two inputs moves few vertices, but a leaf is far down
// and has them all. As saucy does (Darga, Sakallah and Markov, 2008), the guess takes the vertices
// that are in the same cell on both sides to be fixed. Each other vertex is then known by its cell
// and its fixed neighbors, and refinement among those few pairs them off. So the cost follows the
// vertices that move, and not the graph.

#include "isomorphism/first_coloring/hash_sort.hpp"
#include "isomorphism/refinement/partition.hpp"

namespace igh::detail {

class sparse_automorphism {
public:
    /// `leaf` is the ordering of a leaf, or of any node below the first sibling, and must outlive
    /// this.
    sparse_automorphism(search_graph const& g, std::vector<vertex_id> const& leaf);

    /// `cells` is a child of the node at `history`, which is on the path to the leaf, and has cells
    /// of the same sizes as the child on that path. Returns the moves of a permutation that takes
    /// that child's cells to these, or none. It is yet to be tested on the edges.
    std::vector<edge> guess(partition const& cells, std::size_t history);

private:
    void include(vertex_id v);
    bool find_the_moved(partition const& cells, std::size_t history);
    void take_in_the_surrounded();
    void describe_the_moved();
    template <class CellOf>
    std::vector<vertex_id> in_some_order(CellOf cell_of);

    search_graph const& g_;
    std::vector<vertex_id> const& leaf_;
    std::vector<vertex_id> leaf_position_;

    std::vector<vertex_id> moved_;
    std::vector<vertex_id> place_;               // In `moved_`, from 1; zero between calls.
    std::vector<vertex_id> moved_around_;        // The neighbors that move; zero between calls.
    std::vector<std::uint64_t> fixed_neighbors_; // A hash of them, by place.
    hash_sort sort_;
    std::vector<edge> edges_;
    search_graph among_the_moved_;
    partition cells_;
};

} // namespace igh::detail
