#pragma once

#include <igh/space/skeleton.hpp>

#include <cstddef>
#include <vector>

namespace igh::detail {

/// A DAG that is built vertex by vertex and stays the representative of its class.
///
/// The code of an ordered DAG is the list of its columns: each vertex's predecessors, read as a
/// number. The representative is the topological order with the least code. Its columns never
/// decrease, so it is a list of groups of vertices with equal columns, and its first groups are a
/// representative again. That is what makes generation orderly (Read, 1978).
///
/// To test a new group, this class keeps every *tie*: a reordering of some of the groups whose code
/// equals the start of the representative's. The group is refused if placing it after a tie, and
/// perhaps others after it, gives a smaller code. The ties of all groups are the automorphisms.
class orderly_prefix {
public:
    struct group {
        vertex_set column = 0;
        unsigned copies = 1;
    };

    orderly_prefix();

    /// Appends a group, whose column must exceed the last one, if the result is a representative.
    bool push(group g);
    group pop();

    /// Starts afresh with the first `order` of these columns, which must not decrease. Returns
    /// whether they are a representative.
    bool assign(small_graph::rows const& columns, unsigned order);

    unsigned depth() const { return depth_; }
    unsigned order() const { return levels_[depth_].order; }
    unsigned edges() const { return levels_[depth_].edges; }
    group last() const { return levels_[depth_].added; }
    small_graph::rows const& columns() const { return columns_; }

    /// The vertices without a successor.
    vertex_set sinks() const { return levels_[depth_].sinks; }

    /// The vertices v that are twins of v - 1.
    vertex_set twins() const { return levels_[depth_].twins; }

    void copy_to(skeleton& shape) const;

private:
    /// The vertices of a group stay interchangeable until a later column tells them apart, so a
    /// tie gives each vertex a cell of positions rather than one position.
    struct tie {
        skeleton::permutation cell_start{};
        std::uint16_t placed = 0;
        std::uint16_t depth = 0;
    };

    struct level {
        group added;
        vertex_set members = 0;
        vertex_set sinks = 0;
        vertex_set twins = 0;
        unsigned order = 0;
        unsigned edges = 0;
        std::size_t first_tie = 0; // The identity, then the other ties that this group made.
    };

    bool try_after(std::size_t tie_index, level const& next);

    std::array<level, small_graph::max_order + 1> levels_;
    unsigned depth_ = 0;
    small_graph::rows columns_{};
    std::vector<tie> ties_;
};

} // namespace igh::detail
