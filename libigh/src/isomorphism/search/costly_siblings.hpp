#pragma once

// A subtree in which every path falls behind the best has no leaves, and so shows none of its
// automorphisms. Cai-Furer-Immerman graphs have such subtrees with exponentially many paths
// (Miyazaki, 1997). Guesses between siblings, as sparse_automorphism makes them, need no leaf. To
// prepare for those takes O(n), so it is done only after a child whose subtree took longer.

#include "sparse_automorphism.hpp"

namespace igh::detail {

/// Follows a search off its first path, and keeps the last costly child of the node at hand.
class costly_siblings {
public:
    struct child {
        vertex_id vertex;
        std::size_t depth;
        std::size_t trace_size;
    };

    explicit costly_siblings(search_graph const& g) : g_(g) {}

    void count_step() { ++steps_; }
    std::size_t steps() const { return steps_; }
    void enter(child const& entered) { path_.push_back({entered, steps_}); }

    /// The search is back at the parent of the children at this depth. `undo` moves no vertex, so
    /// the ordering still shows the cells of the child that was entered last.
    void return_to(std::size_t depth, partition const& cells) {
        if (guesses_ && costly_.depth > depth)
            guesses_.reset();
        for (; !path_.empty() && path_.back().entered.depth >= depth; path_.pop_back()) {
            auto const [entered, steps_before] = path_.back();
            if (entered.depth == depth && steps_ - steps_before > g_.order()) {
                costly_ = entered;
                ordering_ = cells.ordering();
                guesses_.emplace(g_, ordering_);
            }
        }
    }

    /// What sparse_automorphism::guess gives from the costly child to this one, if they look alike.
    std::vector<edge> guess(child const& other, partition const& cells, std::size_t history) {
        if (!guesses_ || costly_.depth != other.depth || costly_.trace_size != other.trace_size)
            return {};
        return guesses_->guess(cells, history);
    }

    vertex_id vertex() const { return costly_.vertex; }

private:
    struct visit {
        child entered;
        std::size_t steps_before;
    };

    search_graph const& g_;
    std::size_t steps_ = 0;
    std::vector<visit> path_;
    child costly_{};
    std::vector<vertex_id> ordering_;
    std::optional<sparse_automorphism> guesses_;
};

} // namespace igh::detail
