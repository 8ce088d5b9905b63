#pragma once

// igh beside nauty, Traces and bliss on one graph.

#include "bench.hpp"

#include <igh/graph/colored_graph.hpp>

namespace igh::bench {

enum class output { labeling_with_orbits, form };

/// The graph as the peers are fastest on it, with the same automorphisms: undirected, and without
/// loops or parallel edges. A DAG has each vertex's depth in its color, which gives the directions.
colored_graph for_the_peers(colored_graph const& g);

/// The best time of igh's own call. Each run has a fresh process, or a small graph would find its
/// memory mapped and cached where a large one does not.
timing our_time(colored_graph const& g, output wanted);

/// Adds a row for each kind of form, with igh's speed over that of the best peer, which gets the
/// best of its encodings and settings, prepared outside its time. Throws if the two disagree on the
/// order of the group. Short calls get a third row, for the fast form's and the best peer's second
/// call in a process. A target of 0 is none.
void contest(report& out, std::string const& what, colored_graph const& g, double target,
             output wanted = output::labeling_with_orbits);

struct comparison {
    double ours = 0;   ///< Seconds, and the limit for a call that did not end in time.
    double theirs = 0; ///< The same.
    std::string peer;  ///< Empty if none ended in time.

    double ratio() const { return ours / theirs; }
    std::string shown_ours() const;
    std::string shown_theirs() const;
};

/// What `igh compare` does between reading and printing, beside the two forms of the best of Traces
/// and bliss, which get their graphs as in `contest`. A peer is stopped once it has taken so many
/// `times_ours`. Throws if igh's verdict is not the known one.
comparison compare_beside_peers(colored_graph const& g, colored_graph const& h,
                                std::optional<bool> are_isomorphic, double times_ours);

} // namespace igh::bench
