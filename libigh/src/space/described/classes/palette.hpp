#pragma once

// Graphs in which a vertex has a set of allowed operations, and not yet one of them.
//
// A shape (see shapes.hpp) is such a graph. To compare two shapes by canonical labeling, each set
// gets a number, and that number is the vertex's color.
//
// Example: one node chooses from {conv, pool}, and another from {conv, sep}. The two sets overlap,
// so shapes that differ only in these sets still share a class: the one with conv. Such sets are of
// one *family*. To count each class once, they are *cut* into the *parts* {conv}, {pool} and {sep},
// of which no two overlap.

#include "space/described/cell_graph.hpp"

#include <igh/space/described/search_space.hpp>

#include <map>
#include <set>

namespace igh::detail {

/// Numbers the colors of a space's graphs, and the sets of them.
///
/// A *paint* is the number of a color that a vertex has in the end. An operation's paint is its id,
/// and the paints of a sum, a concat, the output and the inputs follow. If an operation is named
/// "sum" or "concat", that join has the operation's paint, since both have one color.
class palette {
public:
    using paint = std::uint16_t;
    using set_id = std::uint32_t;

    /// With `cuts_sets`, all sets are cut at once, as a row needs. A vertex then has the part that
    /// holds its operation. Otherwise the sets stay whole, and overlaps.cpp cuts those that meet.
    explicit palette(search_space const& s, bool cuts_sets = false);

    static constexpr set_id no_set = ~set_id{0};

    /// With `cuts_sets`, the part that has this paint, or else `no_set`.
    set_id part_of(paint p) const { return p < parts_.size() ? parts_[p] : no_set; }

    /// Cuts these sets by each other, and returns the parts of each. Two paints are in one part if
    /// the same sets hold them. The parts are numbered as sets too.
    std::map<set_id, std::vector<set_id>> cut(std::set<set_id> const& meeting);

    /// Numbers a set when it is first met. Its paints have to ascend.
    set_id number_of(std::vector<paint> const& set);
    std::vector<paint> const& operator[](set_id set) const { return sets_[set]; }
    std::size_t size() const { return sets_.size(); }

    /// For a vertex that has no operation: a join, the output or an input.
    paint fixed_paint(cell_graph::vertex v) const {
        return fixed_[static_cast<std::size_t>(v.role) + v.index];
    }

    /// Colors each vertex of a cell's graph with the number of its set.
    void color(cell_graph const& graph, cell_encoding const& cell, colored_graph& colored) const;

    /// The family of the sets that hold this paint, named by its least set. It has all sets that
    /// overlap, directly or through others. Vertices of different families never get one paint.
    set_id family_of(paint p) const { return families_[p]; }
    bool has_overlaps() const { return has_overlaps_; }

private:
    void find_families();

    std::size_t inputs_;
    std::vector<paint> fixed_;       // Of a sum, a concat, the output and each input.
    std::vector<set_id> fixed_sets_; // For each of `fixed_`, the set of that paint alone.
    std::vector<std::vector<set_id>> node_sets_; // For each node: its own set, then each group's.
    std::vector<std::vector<set_id>> strided_sets_; // Each group's identities, in a strided cell.
    std::vector<set_id> parts_;                     // By paint. Empty without `cuts_sets`.
    std::vector<std::vector<paint>> sets_;
    std::map<std::vector<paint>, set_id> numbers_;
    std::vector<set_id> families_; // By paint.
    bool has_overlaps_ = false;
};

/// The set of a vertex in a graph that a palette has colored.
inline palette::set_id set_at(colored_graph const& g, vertex_id v) {
    return static_cast<palette::set_id>(g.colors[v].integer());
}

} // namespace igh::detail
