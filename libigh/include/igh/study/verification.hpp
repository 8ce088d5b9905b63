#pragma once

#include <igh/isomorphism/mapping.hpp>
#include <igh/space/described/classes.hpp>
#include <igh/space/listing.hpp>

#include <map>

namespace igh {

using graph_pair = std::array<colored_graph, 2>;

/// The exact test that confirms what an invariant claims.
enum class oracle { vf2, permutations, canonical };

/// Throws input_error, with the choices, for any other text than the name of an oracle.
oracle oracle_named(std::string_view text);

/// The oracle's answer. A mapping that it finds is checked by is_isomorphism.
bool are_isomorphic(oracle judge, colored_graph const& g, colored_graph const& h);

struct verification_options {
    method how = method::paper;
    oracle judge = oracle::vf2;
    unsigned threads = 0;
    /// The bytes that a census may hold at once; 0 for half of what is available.
    std::uint64_t memory = 0;
    /// Optional, for a progress bar. `start` gets the number of graphs to come, and `advance` the
    /// size of each batch.
    std::function<void(std::uint64_t)> start;
    std::function<void(std::size_t)> advance;
    /// Leaves `groups` empty and unconfirmed, which is much faster where many classes are lost.
    bool counts_only = false;
};

struct tally {
    std::uint64_t classes = 0;
    std::uint64_t values = 0;

    /// Of the classes that share a value, all but one are lost. The result can be negative if the
    /// function gives isomorphic graphs different values.
    std::int64_t lost() const { return static_cast<std::int64_t>(classes - values); }
};

/// Different graphs with one value.
struct colliding_group {
    std::string value; ///< Empty where values are compared with a tolerance.
    std::vector<space_member> graphs;
};

/// What renumbered copies have shown. A split is a graph with two numberings that get different
/// values, which an invariant must never give.
struct split_report {
    std::uint64_t splits = 0;
    std::optional<graph_pair> split_example;
    bool split_is_topological = false; ///< The example's edges lead to higher numbers.
    double noise = 0; ///< With a tolerance, the largest difference that a copy had.
};

/// The result of any census. With a tolerance, a value is a set of graphs that close pairs connect.
struct verification : split_report {
    std::uint64_t examined = 0;
    std::uint64_t repeats =
        0; ///< Graphs that the oracle matched with an earlier one of their value.
    unsigned passes = 1;
    tally total;
    /// By vertices and edges. A value counts at the size of its first graph.
    std::map<std::pair<unsigned, unsigned>, tally> by_size;

    /// The first two graphs of the first group are the smallest pair: the one whose larger graph
    /// has the fewest vertices, and then edges. A census keeps the groups of the first million lost
    /// classes.
    std::vector<colliding_group> groups;
    /// The classes lost in `groups`, by cause. A digest collision is one that igh-concat separates,
    /// so the invariant's digest is to blame, or the invariant is weaker than color refinement. A
    /// structural collision is one that no color refinement separates.
    std::uint64_t digest_collisions = 0;
    std::uint64_t structural_collisions = 0;

    std::uint64_t pairs = 0; ///< Of classes that share a value.

    /// By the method `structure`: the classes that are not amenable, by the first of the five
    /// conditions that they fail.
    std::optional<std::array<std::uint64_t, 5>> at_risk;

    /// With a tolerance: the least difference of two classes that is more than noise, if any is.
    std::optional<double> gap;
    bool has_least_gap = true; ///< Or else the search for it gave up, and a smaller one may exist.

    bool is_exact() const { return total.lost() == 0 && groups.empty() && splits == 0; }
};

/// Finds out whether an invariant gives each class of a space a value of its own.
///
/// The paper's method runs Algorithm 2, and has the oracle confirm each graph whose value was seen
/// before. It throws limit_error at the start if its table cannot fit in memory.
///
/// The orderly method is a census. It hashes one graph of each class, keeps 16 bytes for each, and
/// takes as many passes as the memory calls for. It looks for isomorphic graphs with different
/// values by renumbering all graphs of a small space, and a sixteenth of a large one.
///
/// The method `structure` gives the orderly method's result, but hashes only the graphs that may
/// have a lookalike. It throws input_error for any invariant but igh-md5 and its equals.
verification verify(space const& s, any_invariant const& f,
                    verification_options const& options = {});

/// The same for a space file or a preset, where the orderly method stands in for the paper's.
verification verify_architectures(space_classes const& classes, any_invariant const& f,
                                  verification_options const& options = {});

} // namespace igh
