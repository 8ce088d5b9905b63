#pragma once

#include <igh/space/skeleton.hpp>

#include <vector>

namespace igh {

/// Renumbers a DAG into the member of its class that Algorithm 2 meets first: the topological order
/// whose adjacency matrix, read as from_bit_vector's number, is least, and of those the one with
/// the least coloring.
///
/// A new skeleton costs a search of its topological orders; a further coloring of the last one
/// costs O(n) for each automorphism. Of two twins (see skeleton.hpp), the later must not have the
/// smaller color, as in orderly generation.
class paper_order {
public:
    small_graph operator()(small_graph const& g);

private:
    void search(unsigned placed, vertex_set done);

    small_graph skeleton_;
    small_graph::rows waits_for_{};
    skeleton::permutation vertex_at_{};
    skeleton::permutation position_{};
    small_graph::rows columns_{};
    small_graph::rows least_columns_{};
    std::vector<skeleton::permutation> least_orders_;
};

} // namespace igh
