#pragma once

// Distances among many graphs, on several threads. No result depends on their number.

#include "arc_graph.hpp"

#include <functional>
#include <span>

namespace igh::detail {

/// The distance is proved where the two bounds are equal.
struct match {
    std::size_t place;
    std::size_t lower;
    std::size_t upper;
};

struct nearest_matches {
    /// By upper bound, and then by place.
    std::vector<match> matches;
    /// How many other candidates could not be ruled out.
    std::size_t rivals = 0;
};

/// Queries, and the candidates that they are compared with.
class collection {
public:
    /// Directions are dropped if all graphs are undirected.
    void add_query(colored_graph const& g, bool undirected = false);
    void add_candidate(colored_graph const& g, bool undirected = false);

    /// Calls `take(query, result)` in the order of the queries, with the `count` nearest candidates
    /// among those that may lie `within` a distance. The checker has confirmed each upper bound.
    void nearest(std::size_t count, std::size_t within,
                 std::function<void(std::size_t, nearest_matches const&)> const& take);

    /// Fills a row for each query. Without candidates, the queries are compared with each other.
    /// Throws `undecided` for the first distance that is not proved.
    void distances(std::span<std::int64_t> matrix);

    diff_options options{.undirected = true};
    unsigned threads = 0; ///< 0 for every core.

private:
    void settle_directions();

    color_numbers numbers_;
    std::vector<arc_graph> queries_, candidates_;
};

} // namespace igh::detail
