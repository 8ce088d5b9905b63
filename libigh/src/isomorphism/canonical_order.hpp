#pragma once

// The steps of canonical labeling. Each takes a graph with a stable partition, and orders the
// vertices within the cells. `solve` splits the graph into branches, `assemble` solves each of them
// and sorts them, and `search` takes over where nothing splits.
//
// They call each other on ever smaller graphs: a branch splits again only if it is the smallest of
// several or densely joined, and a search ends in branches of a sixteenth of its size. The depth of
// the graph plays no part.

#include "branches/branches.hpp"
#include "search/counters.hpp"

#include <igh/isomorphism/canonical.hpp>

#include <chrono>
#include <optional>

namespace igh::detail {

struct solution {
    std::vector<vertex_id> ordering; ///< The vertices in canonical order.
    std::vector<edge> equivalent;    ///< Pairs in one orbit; together they span the orbits.
    std::vector<std::uint32_t> group_order_factors;
    /// Empty unless the terms ask for them. Each move takes its source to its target.
    std::vector<std::vector<edge>> generators{};
};

/// Gives the vertices of the pairs the numbers `vertices[v]`.
inline void renumber(std::span<edge> pairs, std::span<vertex_id const> vertices) {
    for (edge& pair : pairs)
        pair = {vertices[pair.source], vertices[pair.target]};
}

/// The options of one search from its start on, and where it counts its work.
class search_terms {
public:
    search_terms(search_options const& options, search_counters& work)
        : form(options.form), counters(work), limit_(options.time_limit) {
        if (limit_)
            start_ = std::chrono::steady_clock::now();
    }

    form_kind form;
    search_counters& counters;
    bool keeps_generators = false;
    unsigned splits_left = 4; ///< By split_by_short_cycles, one within another.

    /// Throws `undecided` once the time is up.
    void check_time() const;

private:
    std::optional<std::chrono::duration<double>> limit_;
    std::chrono::steady_clock::time_point start_;
};

/// A part of the graph, with fewer vertices or edges, may be left in `g` and `cells`.
solution solve(search_graph& g, partition& cells, search_terms const& terms);
solution assemble(branches const& pieces, partition const& cells, search_terms const& terms);
solution search(search_graph const& g, partition& cells, search_terms const& terms);

/// What `solve` gives for a connected graph with one edge fewer than vertices, in O(n).
solution solve_tree(search_graph const& g, partition const& cells);

} // namespace igh::detail
