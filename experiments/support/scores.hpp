#pragma once

#include "cli/table.hpp"
#include "internal.hpp"

namespace igh::experiments {

struct score_options {
    bool has_dags = true;
    bool has_undirected = true; ///< The standard sets, on which the baselines are scored too.
    bool full = false;          ///< Adds a larger space.
    bool counts_only = false;   ///< Takes no times and tries no renumbered copies.
};

struct scores {
    cli::table board{{"invariant", "graphs", "classes", "lost", "us per graph", "pairs", "splits"}};
    bool has_split = false;
};

/// Each function against each set of graphs.
scores scoreboard(std::vector<detail::candidate> const& chosen, score_options const& options);

} // namespace igh::experiments
