#pragma once

#include <igh/space/skeleton.hpp>

#include <cstddef>
#include <memory>
#include <vector>

namespace igh {

/// One of `count` disjoint parts that together make up a space.
struct shard {
    unsigned index = 0;
    unsigned count = 1;
};

/// Graphs are built step by step, so those of a space are the leaves of a tree of choices. This is
/// that tree cut into many small subtrees, the same on every machine.
///
/// Shard i of N is every Nth subtree from number i on. They are sorted by estimated size, so the
/// shards are alike, and a shard never enters another's subtrees. Copies share their data.
class work_units {
public:
    /// Throws as check_listable does.
    explicit work_units(space const& s);

    space const& whole() const { return space_; }

private:
    friend class skeleton_generator;

    struct subtree {
        small_graph::rows columns;
        std::uint16_t size; // Estimated, in a unit that depends on the order.
        std::uint8_t placed;
        std::uint8_t order;
    };

    space space_;
    std::shared_ptr<std::vector<subtree> const> subtrees_;
};

/// Lists each uncolored graph of a space once, fewest vertices first, in constant memory. It keeps
/// no table of graphs and computes no hash.
class skeleton_generator {
public:
    /// Throws as check_listable does.
    explicit skeleton_generator(space const& s);
    skeleton_generator(work_units const& units, shard part);
    skeleton_generator(skeleton_generator&&) noexcept;
    skeleton_generator& operator=(skeleton_generator&&) noexcept;
    ~skeleton_generator();

    space const& whole() const;

    /// The next skeleton, valid until the next call, or null after the last.
    skeleton const* next();

private:
    struct state;
    std::unique_ptr<state> state_;
};

/// Calls `visit(small_graph const&)` for the colorings of each skeleton. Of the colorings that
/// automorphisms turn into each other, only one is visited.
template <class Visit>
void for_each_coloring(skeleton_generator skeletons, Visit&& visit) {
    space const s = skeletons.whole();
    while (skeleton const* const shape = skeletons.next())
        for_each_orbit_coloring(*shape, s, visit);
}

/// Calls `visit(small_graph const&)` for one graph of each isomorphism class of the space. The
/// vertices are in topological order.
template <class Visit>
void enumerate(space const& s, Visit&& visit) {
    for_each_coloring(skeleton_generator(s), visit);
}

} // namespace igh
