#pragma once

#include "joint_graph.hpp"

#include <array>
#include <random>

namespace igh::detail {

/// Pairs the vertices of two large graphs that are much alike. A vertex without a partner is
/// *free*.
///
/// Like GumTree for trees and XLA's hlo_diff, the matcher starts from equal hashes and then spreads
/// to neighbors. A free vertex has two kinds of hash. Its *context* hashes its arcs to matched
/// vertices. Its *signature* of radius r is its color after r rounds of color refinement among the
/// free vertices, so an edit spoils only the signatures within r arcs. Signatures are computed
/// again as the matching grows.
///
/// Example: in a -> b -> c -> d against a -> b -> x -> c -> d, the signature of a at radius 1
/// occurs once in each graph, and so does that of d. Such pairs are *anchors*, and are matched
/// first. Now the two b's have one context, "after a", and the two c's have "before d", so they are
/// matched too. That leaves x as an insertion.
///
/// The matcher is greedy: it never parts a pair, and leaves its mistakes to repair.cpp. So it goes
/// by five rules, the surest first:
/// 1. `spread`: of the neighbors of new pairs, match those that have just one candidate.
/// 2. `match_anchors`, at the widest radius that has any.
/// 3. `match_neighbors`: match the most alike neighbors of the latest pair. This crosses an edit,
///    and it finishes one of many symmetric branches before the next is begun.
/// 4. `match_top`: match the most alike vertices near the sources of what is left. Where an edit
///    has cut a chain of equal blocks, this finds the next block.
/// 5. Match whatever is left, first beside pairs and then anywhere.
///
/// All rules find their pairs by `propose`, which compares the vertices of a group by one hash, the
/// *key*. Rules 1 and 2 accept each proposed pair. Rules 3 and 4 accept one pair at a time, and
/// apply rule 1 before the next.
class matcher {
public:
    explicit matcher(joint_graph const& graph);

    /// Afterward every vertex of the smaller graph has a partner. Seed 0 breaks ties by depth; any
    /// other makes random choices. Returns the steps taken, as `effort` counts them.
    std::size_t complete(matching& partners, std::uint64_t seed);

private:
    /// The radii of the signatures, from the widest.
    static constexpr std::array<unsigned, 5> radii{16, 8, 4, 2, 1};

    struct vertex_state {
        std::uint64_t context = 0; ///< A hash of the arcs to matched vertices.
        std::array<std::uint64_t, radii.size()> signatures{};
        /// Along leaving arcs alone and without contexts, so an edit upstream does not spoil them.
        std::array<std::uint64_t, radii.size()> forward_signatures{};
    };

    /// Work on the stack of `match_neighbors`. Without a `second`, the free neighbors of the
    /// matched vertex `first` are to be paired. With a `second`, the task is a proposed pair, and
    /// `gap` is the difference of the two contexts at that time. If a later match has changed the
    /// difference, the proposal has *lapsed* and is dropped.
    struct task {
        vertex_id first;
        vertex_id second = no_vertex;
        std::uint64_t gap = 0;
    };

    /// Which of the vertices that share a key are paired.
    enum class candidates {
        unique, ///< If each graph has one.
        /// If the choice is unlikely to matter: in a graph that has at least as many as the other,
        /// all have one signature at the widest radius.
        safe,
        any
    };

    /// How far `match_neighbors` goes: it skips large groups of free neighbors, or takes groups of
    /// any size, or in the end also pairs neighbors that look nothing alike.
    enum class reach { near_small_groups, near_any_group, any_color };

    bool is_free(vertex_id v) const { return (*partners_)[v] == no_vertex; }
    void shuffle(std::vector<vertex_id>& group);
    void match(vertex_id u, vertex_id v);
    void match_proposed();
    void spread();
    void compute_signatures(std::size_t most_arcs);
    void match_anchors(bool just_one);
    void propose_alike(candidates which);
    bool propose_neighbors(vertex_id u, candidates which, reach how);
    void push_proposed();
    void match_neighbors(reach how);
    bool match_top(std::size_t& depth);
    void queue_the_border();
    void match_in_passes();

    template <class Key>
    void propose(std::vector<vertex_id>& group, candidates which, Key key);

    joint_graph const& graph_;
    std::vector<std::uint32_t> colors_; // The graph's, except that some hubs share one.
    matching* partners_ = nullptr;
    std::mt19937_64 random_;
    bool is_random_ = false;
    std::size_t steps_ = 0;
    std::size_t matched_ = 0; // The vertices matched in this pass.
    std::vector<vertex_state> states_;
    std::vector<vertex_id> free_;    // Some may be matched by now.
    std::vector<vertex_id> touched_; // Free neighbors of the latest pairs.
    std::vector<bool> is_touched_;
    std::vector<task> proposed_, tasks_;
    std::vector<vertex_id> postponed_; // Matched vertices whose neighbors had no safe pairing.

    // Workspaces.
    /// An entry of the hash table in `propose`, for the vertices that have one key.
    struct slot {
        std::uint64_t key = 0;
        std::array<std::uint32_t, 2> counts{};     // In each graph.
        std::array<std::uint32_t, 2> signatures{}; // In each graph, or 0 if they differ.
        std::uint32_t head = no_vertex;            // Of a list of the second graph's vertices.

        bool admits(candidates which) const;
    };
    std::vector<slot> slots_;
    std::vector<std::uint32_t> links_;  // By place in the group: a slot, or the next in its list.
    std::vector<std::uint32_t> places_; // Of each vertex in `free_`.
    std::vector<vertex_id> group_, wave_;
};

} // namespace igh::detail
