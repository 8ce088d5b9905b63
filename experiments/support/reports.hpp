#pragma once

// The tables that an experiment prints and that igh-reproduce saves.

#include "cli/table.hpp"

#include <igh/study/adversary.hpp>
#include <igh/study/rounds.hpp>
#include <igh/study/verification.hpp>

namespace igh::experiments {

/// Gives the options a progress bar.
void show_progress(verification_options& options);

/// `verify`, with a progress bar.
verification verify_with_progress(space const& s, any_invariant const& f,
                                  verification_options options);
verification verify_with_progress(space_classes const& classes, any_invariant const& f,
                                  verification_options options);

/// A line for each graph, with its value as the hash and "group G, graph I" as the name.
std::string as_jsonl(std::span<colliding_group const> groups, bool is_undirected = false,
                     std::size_t groups_before = 0);

cli::table family_table(std::span<family const> families, attack_result const& result);

struct diameter_report {
    cli::table table{
        {"diameter", "searched", "pair", "vertices", "edges", "its diameter", "rounds needed"}};
    std::vector<colliding_group> pairs; ///< One for each reading that has one.
};

/// Searches the spaces in turn until one has a pair, and constructs one if none has.
diameter_report test_diameters(std::vector<space> const& spaces, any_invariant judge);

cli::table rounds_table(rounds_needed const& needed);

} // namespace igh::experiments
