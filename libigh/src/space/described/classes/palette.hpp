#pragma once

// Graphs whose vertices have sets of allowed colors, and not yet one each.

#include "space/described/cell_graph.hpp"

#include <igh/space/described/search_space.hpp>

#include <map>
#include <set>

namespace igh::detail {

/// Numbers the colors of a space's graphs, and the sets of them.
///
/// A paint is a color's number. An operation's is its id, and those of the joins, the output and
/// the inputs follow. A join shares the paint of an operation that has its name.
class palette {
public:
    using paint = std::uint16_t;
    using set_id = std::uint32_t;

    /// With `cuts_sets`, sets that overlap are cut into parts that do not, and the operation at a
    /// vertex says which part the vertex has.
    explicit palette(search_space const& s, bool cuts_sets = false);

    static constexpr set_id no_set = ~set_id{0};

    /// With `cuts_sets`, the part that has this paint, if any.
    set_id part_of(paint p) const { return p < parts_.size() ? parts_[p] : no_set; }

    /// For each of these sets, its parts: those of its paints that are in the same other sets.
    std::map<set_id, std::vector<set_id>> cut(std::set<set_id> const& meeting);

    /// The paints ascend.
    set_id number_of(std::vector<paint> const& set);
    std::vector<paint> const& operator[](set_id set) const { return sets_[set]; }
    std::size_t size() const { return sets_.size(); }

    paint fixed_paint(cell_graph::vertex v) const {
        return fixed_[static_cast<std::size_t>(v.role) + v.index];
    }

    /// Colors each vertex of a cell's graph with the set that the space's lists allow it.
    void color(cell_graph const& graph, cell_encoding const& cell, colored_graph& colored) const;

    /// Sets that overlap, at first hand or through others, are of one family. Its number is that of
    /// its first set. Two vertices can have one color only if their sets are of one family.
    set_id family_of(paint p) const { return families_[p]; }
    bool has_overlaps() const { return has_overlaps_; }

private:
    void find_families();

    std::size_t inputs_;
    std::vector<paint> fixed_;
    std::vector<set_id> fixed_sets_;
    std::vector<std::vector<set_id>> node_sets_;    // The node's own, and then each group's.
    std::vector<std::vector<set_id>> strided_sets_; // Each group's identities, in a strided cell.
    std::vector<set_id> parts_;
    std::vector<std::vector<paint>> sets_;
    std::map<std::vector<paint>, set_id> numbers_;
    std::vector<set_id> families_;
    bool has_overlaps_ = false;
};

/// The set of a vertex in a graph that a palette has colored.
inline palette::set_id set_at(colored_graph const& g, vertex_id v) {
    return static_cast<palette::set_id>(g.colors[v].integer());
}

} // namespace igh::detail
