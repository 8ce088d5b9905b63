#pragma once

#include "orderly_prefix.hpp"

namespace igh::detail {

/// A depth-first walk of the tree of representatives that can still become a skeleton of the space.
class skeleton_walk {
public:
    explicit skeleton_walk(space const& s) : space_(s) {}

    /// Starts below `root` (only its columns and order count), toward skeletons with `order`
    /// vertices. The walk stops at the first node on each branch that has at least `stop` vertices.
    void start(small_graph const& root, unsigned order, unsigned stop);

    /// Moves to the next stop; false after the last.
    bool next();

    orderly_prefix const& prefix() const { return prefix_; }

private:
    bool descend(orderly_prefix::group from);

    space space_;
    orderly_prefix prefix_;
    unsigned order_ = 0;
    unsigned stop_ = 0;
    unsigned root_depth_ = 0;
    bool fresh_ = false;
};

} // namespace igh::detail
