#pragma once

// What the search in search.cpp keeps of its tree.

#include "target_cells.hpp"
#include "untried_children.hpp"

#include <compare>
#include <memory>

namespace igh::detail {

/// How the trace so far compares with those of the first and the best leaf.
struct standing {
    bool like_first = true;
    std::strong_ordering against_best = std::strong_ordering::equal;
};

struct search_node {
    std::size_t history = 0; // What partition::undo takes to return to the node.
    std::size_t trace_size = 0;
    standing rank;
    bool on_first_path = false;
    std::vector<position_range> open; // Where targets are sought; empty for "as in the parent".
    std::size_t keeper = 0;           // The depth of the node that has those ranges.
    std::shared_ptr<search_graph const> sparser; // See tree_search::telling_graph.
    vertex_id target = 0;
    vertex_id first_child = 0;
    vertex_id tried = 0;                // The number of children tried so far.
    std::size_t first_childs_trace = 0; // The size of that trace, on the first path.
    std::uint64_t nodes_before = 0;     // The counter when the node was made.

    std::vector<vertex_id> children; // On the first path, the copy of the target cell.
    std::size_t next_child = 0;
    std::unique_ptr<untried_children> untried; // Off that path, from the first return on.
};

struct search_leaf {
    std::vector<vertex_id> path;
    std::vector<std::uint64_t> trace;
    std::vector<vertex_id> ordering;
    bool is_waiting = false; // As a postponed leader, whose trace and ordering are unfinished.
    std::vector<edge> edges; // Empty until a tie calls for them.
};

} // namespace igh::detail
