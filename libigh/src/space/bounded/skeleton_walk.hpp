#pragma once

#include "orderly_prefix.hpp"

#include <utility>

namespace igh::detail {

/// A depth-first walk of the tree of representatives that can still become a skeleton of the space.
class skeleton_walk {
public:
    explicit skeleton_walk(space const& s) : space_(s) {}

    /// Starts below `root` (only its columns and order count), toward skeletons with `order`
    /// vertices.
    void start(small_graph const& root, unsigned order);

    /// Moves to the next node for which `stop(prefix)` holds, and never goes below one. It must
    /// hold for whole skeletons. Returns false after the last.
    template <class Stop>
    bool next(Stop stop) {
        bool arrived = std::exchange(fresh_, false);
        while (!arrived || !stop(prefix_)) {
            if (arrived) {
                arrived = descend({prefix_.depth() == 0 ? 0 : prefix_.last().column + 1, 1});
            } else if (prefix_.depth() > root_depth_) {
                auto const [column, copies] = prefix_.pop();
                arrived = descend({column, copies + 1});
            } else {
                return false;
            }
        }
        return true;
    }

    bool next_skeleton() {
        return next([this](orderly_prefix const& p) { return p.order() == order_; });
    }

    orderly_prefix const& prefix() const { return prefix_; }

private:
    bool descend(orderly_prefix::group from);

    space space_;
    orderly_prefix prefix_;
    unsigned order_ = 0;

    unsigned root_depth_ = 0;
    bool fresh_ = false;
};

} // namespace igh::detail
