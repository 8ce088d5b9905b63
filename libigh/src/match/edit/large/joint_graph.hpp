#pragma once

#include "match/edit/arc_graph.hpp"

#include <algorithm>
#include <span>

namespace igh::detail {

/// One end of an arc. A loop has only the end that leaves.
struct half_arc {
    vertex_id neighbor;
    std::uint32_t enters : 1; ///< 0 at both ends of an undirected arc.
    std::uint32_t label : 31;

    std::uint64_t kind() const { return std::uint64_t{label} * 2 + enters; }
    /// Equal for parallel arcs.
    std::uint64_t way() const { return std::uint64_t{neighbor} * 2 + enters; }
};

inline constexpr auto way_of = [](half_arc a) { return a.way(); };

/// A vertex with more arcs than this is a hub, such as a mask that all blocks of a model read.
inline constexpr std::size_t hub_arcs = 16;

/// For each vertex of a joint_graph, its partner in the other graph, or no_vertex.
using matching = std::vector<vertex_id>;

/// Makes the two each other's partner. If one is no_vertex, the other is left without a partner.
inline void pair_up(matching& partners, vertex_id u, vertex_id v) {
    if (u != no_vertex)
        partners[u] = v;
    if (v != no_vertex)
        partners[v] = u;
}

/// Two graphs side by side: the vertices of the second are numbered after those of the first.
/// Each graph is numbered by depth, which breaks ties well and keeps neighbors close in memory.
class joint_graph {
public:
    joint_graph(arc_graph const& g, arc_graph const& h);

    vertex_id order() const { return static_cast<vertex_id>(colors.size()); }
    bool is_first(vertex_id v) const { return v < first_order; }

    /// Sorted by way, and then by label.
    std::span<half_arc const> around(vertex_id v) const {
        return {halves_.data() + starts_[v], halves_.data() + starts_[v + 1]};
    }

    /// The kind that the same arc has at its other end.
    std::uint64_t far_kind(half_arc a) const { return a.kind() ^ (undirected_ ? 0 : 1); }

    /// Sorts the vertices by depth, the length of the longest path among them that ends in each,
    /// and drops those deeper than `most`. A cycle is broken where the walk has last touched it.
    void sort_by_depth(std::vector<vertex_id>& members, std::size_t most = SIZE_MAX) const;

    /// The matching in the graphs' own numbers.
    vertex_images images_of(matching const& partners) const;

    vertex_id first_order;
    std::vector<std::uint32_t> colors;
    /// A hash of the kinds of each vertex's arcs, and one that adds its neighbors' colors.
    std::vector<std::uint64_t> degrees, surroundings;
    std::vector<bool> is_landmark;  ///< Its color occurs once in each graph.
    std::vector<vertex_id> origins; ///< The number of each vertex in its own graph.

private:
    void fill(arc_graph const& g, arc_graph const& h, std::span<vertex_id const> places);

    bool undirected_;
    std::vector<std::uint32_t> starts_;
    std::vector<half_arc> halves_;
};

/// Twice what a matching keeps of a vertex and its arcs. Each counts 1 if it has a counterpart, and
/// 1 more if their colors are equal. An arc counts half if `is_shared(neighbor)`, since the caller
/// will count it at the neighbor too.
template <class IsShared>
std::size_t kept_at(vertex_id v, joint_graph const& graph, matching const& partners,
                    IsShared is_shared) {
    if (partners[v] == no_vertex)
        return 0;
    std::size_t kept = graph.colors[v] == graph.colors[partners[v]] ? 4 : 2;
    auto const theirs = graph.around(partners[v]);
    auto const by_way = [](half_arc a, half_arc b) { return a.way() < b.way(); };
    for (auto own = graph.around(v); !own.empty();) {
        half_arc image = own.front();
        std::size_t count = 1;
        while (count < own.size() && own[count].way() == image.way())
            ++count;
        image.neighbor = partners[image.neighbor];
        auto const [first, last] = std::equal_range(theirs.begin(), theirs.end(), image, by_way);
        std::span const met(first, last);
        std::size_t sum = std::min(count, met.size());
        auto other = met.begin();
        for (half_arc const a : own.first(count)) {
            while (other != met.end() && other->label < a.label)
                ++other;
            if (other != met.end() && other->label == a.label) {
                ++sum;
                ++other;
            }
        }
        vertex_id const neighbor = own.front().neighbor;
        kept += neighbor != v && is_shared(neighbor) ? sum : 2 * sum;
        own = own.subspan(count);
    }
    return kept;
}

/// What repairs maximize: `kept_at`, and a bonus for each matched *landmark*, a vertex whose color
/// occurs once in each graph. To delete a model's output and recolor another vertex into it may
/// save one edit, but no person did that. So the bonus is worth an edit and a half.
template <class IsShared>
std::size_t merit_at(vertex_id v, joint_graph const& graph, matching const& partners,
                     IsShared is_shared) {
    std::size_t merit = kept_at(v, graph, partners, is_shared);
    for (vertex_id const end : {v, partners[v]})
        merit += partners[v] != no_vertex && graph.is_landmark[end] ? 3 : 0;
    return merit;
}

} // namespace igh::detail
