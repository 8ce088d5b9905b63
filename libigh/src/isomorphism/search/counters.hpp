#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace igh::detail {

/// The work that canonical labeling has done, and how often it took each shortcut. Tests show by
/// these that a shortcut ran, and igh-bench prints them beside the times.
struct search_counters {
    std::uint64_t nodes = 0;  ///< Children that were tried: one refinement each.
    std::uint64_t leaves = 0; ///< Those that ended in a whole order.
    std::uint64_t steps = 0;  ///< Of the refinements of those children.

    std::uint64_t pruned_by_trace = 0;    ///< Children that fell behind the best leaf.
    std::uint64_t pruned_by_orbit = 0;    ///< Children in the orbit of one that was tried.
    std::uint64_t leaf_automorphisms = 0; ///< Found between two leaves.
    std::uint64_t first_path_guesses = 0; ///< Found without a leaf, by sparse_automorphism.
    std::uint64_t sibling_guesses = 0;    ///< The same off the first path, by costly_siblings.
    std::uint64_t postponed_leaders = 0;  ///< See tree_search::postpones_the_leader.
    std::uint64_t far_children = 0;       ///< See tree_search::next_on_the_first_path.
    std::uint64_t look_aheads = 0;        ///< First children that promising_child chose.
    std::uint64_t leaves_of_branches = 0; ///< Leaves that `assemble` completed.
    std::uint64_t trees = 0;              ///< Branches that solve_tree ordered.

    std::uint64_t branch_automorphisms = 0; ///< Found by solving the branches of an inner node.
    std::uint64_t restarts = 0;             ///< See tree_search::run.
    std::uint64_t cuts = 0;                 ///< Searches in a thin_cut.
    std::uint64_t complements = 0;  ///< Graphs that fell apart after complement_dense_joins.
    std::uint64_t short_cycles = 0; ///< Cells that split_by_short_cycles has split.
    std::uint64_t walks = 0;        ///< Isomorphisms that walk_in_step has found.
};

struct named_counter {
    std::string_view name;
    std::uint64_t search_counters::* count;
};

inline constexpr auto named_counters = std::to_array<named_counter>({
    {"nodes", &search_counters::nodes},
    {"leaves", &search_counters::leaves},
    {"steps", &search_counters::steps},
    {"pruned by trace", &search_counters::pruned_by_trace},
    {"pruned by orbit", &search_counters::pruned_by_orbit},
    {"leaf automorphisms", &search_counters::leaf_automorphisms},
    {"first-path guesses", &search_counters::first_path_guesses},
    {"sibling guesses", &search_counters::sibling_guesses},
    {"postponed leaders", &search_counters::postponed_leaders},
    {"far children", &search_counters::far_children},
    {"look-aheads", &search_counters::look_aheads},
    {"leaves of branches", &search_counters::leaves_of_branches},
    {"trees", &search_counters::trees},
    {"branch automorphisms", &search_counters::branch_automorphisms},
    {"restarts", &search_counters::restarts},
    {"cuts", &search_counters::cuts},
    {"complements", &search_counters::complements},
    {"splits by short cycles", &search_counters::short_cycles},
    {"walks", &search_counters::walks},
});

} // namespace igh::detail
