#pragma once

// The automorphisms that the search finds fix the first path, or much of it, and few of them fix
// another path. Where a node has many large branches, such as a dozen strongly regular graphs, the
// search then tries each combination of equivalent children from all of them.
//
// Solved one by one, the branches give all automorphisms that fix the path to the node. Each moves
// only a branch or two, so it serves many other nodes as well.

#include "isomorphism/canonical_order.hpp"

namespace igh::detail {

class branch_automorphisms {
public:
    /// `nodes` is the search's counter, which goes on counting.
    branch_automorphisms(std::size_t order, std::uint64_t const& nodes)
        : order_(order), nodes_(nodes), paid_off_at_(nodes + order) {}

    /// Whether to call `find` at a node that was made when the counter stood at `nodes_before`.
    /// Its subtree must have cost more than a bar, which falls with each call that finds something
    /// and rises with each that does not. And the calls may not cost more than the search itself.
    bool are_worth_finding(std::uint64_t nodes_before) const {
        return nodes_ - nodes_before > bar_ && nodes_ > paid_off_at_;
    }

    /// Automorphisms that keep the cells, and merge orbits which the `known` ones that fix the path
    /// leave apart. None if one branch has most of the graph, since that is the search itself.
    std::vector<std::vector<edge>> find(search_graph const& g, partition const& cells,
                                        search_terms terms,
                                        std::span<std::vector<edge> const> known,
                                        std::vector<bool> const& on_path);

private:
    static constexpr std::uint64_t lowest_bar = 4;

    std::size_t order_; // What a call costs besides its nodes, counted as so many more.
    std::uint64_t const& nodes_;
    std::uint64_t paid_off_at_;
    std::uint64_t bar_ = 16 * lowest_bar;
};

} // namespace igh::detail
