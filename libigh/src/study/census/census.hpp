#pragma once

// The one census: how a function does on one graph of each class, and on renumbered copies.

#include "census_source.hpp"

#include <igh/study/verification.hpp>

namespace igh::detail {

/// Processes that share a census. Each hashes some of the graphs, and keeps some of the values.
struct census_team {
    unsigned rank = 0;
    unsigned size = 1;
    /// All call it at the same points, with a text for each. It returns one from each.
    std::function<std::vector<std::string>(std::vector<std::string> const&)> exchange =
        [](std::vector<std::string> const& texts) { return texts; };
};

/// The items of all processes, at rank 0 or with `everywhere` at each.
template <class Item>
std::vector<Item> gathered(std::vector<Item> const& own, census_team const& team,
                           bool everywhere = false) {
    std::vector<std::string> texts(team.size);
    std::fill_n(texts.begin(), everywhere ? team.size : 1,
                std::string(reinterpret_cast<char const*>(own.data()), own.size() * sizeof(Item)));
    std::vector<Item> all;
    for (std::string const& text : team.exchange(texts)) {
        std::size_t const before = all.size();
        all.resize(before + text.size() / sizeof(Item));
        text.copy(reinterpret_cast<char*>(all.data() + before), text.size());
    }
    return all;
}

/// A function to be scored.
struct candidate {
    any_invariant f;
    /// With a tolerance, a value is the bytes of some doubles. Two graphs are confused if they have
    /// equally many, and none differs by more than the tolerance.
    std::optional<double> tolerance{};
};

/// The candidate's function, in which a value gives way to an earlier one within the tolerance. All
/// copies share the earlier values, so they serve one thread.
any_invariant with_close_values_merged(candidate const& c);

/// The invariants that a scoreboard sets beside a user's.
inline constexpr std::array<std::string_view, 5> baselines{"wl1", "spectrum", "wl-marked", "wl2",
                                                           "wl3"};

enum class renumbering {
    any,
    any_then_topological, ///< After a split, it finds out whether topological orders split too.
    topological,          ///< In the copies of a DAG, each edge leads to a higher number.
    none,
};

struct census_options {
    verification_options basic{};
    renumbering copies = renumbering::any;
    bool smallest_pair_only = false; ///< No other group is fetched, and no value computed again.
    census_team team{};              ///< Only its rank 0 gets the result. Not with a tolerance.
};

using member_pair = std::array<space_member, 2>;

verification take_census(census_source const& source, candidate const& c,
                         census_options const& options = {});

/// The same by the paper's method.
verification follow_the_paper(space const& s, any_invariant const& f,
                              verification_options const& options);

/// Has the judge confirm the groups, sorts the lost classes by cause, and adds up the total.
void conclude(verification& result, std::optional<oracle> judge, unsigned threads);

/// The census from the graphs that may have a lookalike, and the space's count.
verification census_by_structure(any_space const& s, any_invariant const& f,
                                 census_options options);

/// Throws input_error unless the invariant tells apart exactly what color refinement does.
void check_structure_suits(any_invariant const& f);

/// One of those three, as the options choose. The paper's method needs bounds, and gives way to the
/// orderly one in any other space.
verification take_census(any_space const& s, any_invariant const& f, census_options const& options);

/// What to tell a user whose tolerance does not lie between the noise and the gap, or nothing.
std::string tolerance_warning(verification const& result, double tolerance);

struct versus_result {
    struct side : split_report {
        std::uint64_t pairs = 0;            ///< That it confuses.
        std::uint64_t pairs_alone = 0;      ///< Of those, the ones that the other side tells apart.
        std::optional<member_pair> witness; ///< The smallest of these.
    };

    std::uint64_t classes = 0;
    std::array<side, 2> sides;

    /// Of the first side: "equal", "stronger", "weaker" or "incomparable".
    std::string_view verdict() const;
};

/// Two tolerances have to be equal.
versus_result compare_candidates(census_source const& source, std::array<candidate, 2> const& both,
                                 census_options const& options);

/// An isomorphic pair that is told apart counts as a split.
struct pairs_result : split_report {
    std::uint64_t pairs = 0;
    std::uint64_t isomorphic = 0;
    std::uint64_t told_apart = 0;        ///< Of the others.
    std::vector<std::uint64_t> confused; ///< The rest, by their numbers from 1.
};

/// Each two graphs in a row are a pair. Throws input_error if one is left over.
pairs_result judge_pairs(census_source const& source, candidate const& c,
                         census_options const& options);

} // namespace igh::detail
