#pragma once

#include "joint_graph.hpp"

#include <array>
#include <random>

namespace igh::detail {

/// Pairs the vertices of two large graphs that are much alike. A vertex without a partner is
/// *free*.
///
/// Like GumTree for trees and XLA's hlo_diff, it starts from equal hashes and then spreads to
/// neighbors. A free vertex has two kinds of hash. Its *context* hashes its arcs to matched
/// vertices, and its *signature* of radius r is its color after r rounds of color refinement among
/// the free vertices. Signatures are computed again as the matching grows, so an edit spoils only
/// those near it.
///
/// Example: in a -> b -> c -> d against a -> b -> x -> c -> d, the signature of a at radius 1
/// occurs once in each graph, and so does that of d. Those are *anchors*, and are matched first.
/// Then b and c are each the only free neighbor of a pair that could fit, and x is left over as an
/// insertion.
///
/// It takes the surest kind of step that it can:
/// 1. `spread`: of the neighbors of new pairs, match those that have just one candidate.
/// 2. `match_anchors`, at the widest radius that has any.
/// 3. `match_neighbors`: match the most alike neighbors of the latest pair. This crosses an edit,
///    and it finishes one of many symmetric branches before the next is begun.
/// 4. `match_top`: match the most alike vertices near the sources of what is left. Where an edit
/// has
///    cut a chain of equal blocks, this finds the next block.
/// 5. Match whatever is left, first beside pairs and then anywhere.
class matcher {
public:
    explicit matcher(joint_graph const& graph);

    /// Afterward every vertex of the smaller graph has a partner. Seed 0 breaks ties by depth; any
    /// other makes random choices. Returns the steps taken.
    std::size_t complete(matching& partners, std::uint64_t seed);

private:
    /// The radii of the signatures, from the widest.
    static constexpr std::array<unsigned, 5> radii{16, 8, 4, 2, 1};

    struct vertex_state {
        std::uint64_t context = 0; ///< A hash of the arcs to matched vertices.
        std::array<std::uint64_t, radii.size()> signatures{};
        std::array<std::uint64_t, radii.size()> forward_signatures{}; ///< Along leaving arcs alone.
    };

    /// Work on the stack of `match_neighbors`. With a `second`, it is a proposed pair. `gap` is the
    /// difference of their contexts, and if that has changed when its turn comes, the proposal has
    /// lapsed. Without a `second`, the neighbors of the matched vertex `first` are to be paired.
    struct task {
        vertex_id first;
        vertex_id second = no_vertex;
        std::uint64_t gap = 0;
    };

    /// Which of the vertices that share a key are paired.
    enum class candidates {
        unique, ///< If each graph has one.
        safe, ///< If the choice cannot matter, since the graph with more has only equal signatures.
        any
    };

    /// Which neighbors `match_neighbors` may pair: only those of a vertex with few, those of a hub
    /// too, or even those of different colors.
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
    std::size_t matched_ = 0;
    std::vector<vertex_state> states_;
    std::vector<vertex_id> free_;    // Some may be matched by now.
    std::vector<vertex_id> touched_; // Free neighbors of the latest pairs.
    std::vector<bool> is_touched_;
    std::vector<task> proposed_, tasks_;
    std::vector<vertex_id> postponed_; // Matched vertices whose neighbors had no safe pairing.

    // Workspaces.
    /// Of the hash table in `propose`: the vertices that have one key.
    struct slot {
        std::uint64_t key = 0;
        std::array<std::uint32_t, 2> counts{};     // In each graph.
        std::array<std::uint32_t, 2> signatures{}; // In each graph, or 0 if they differ.
        std::uint32_t head = no_vertex;            // Of a list of places in the second graph.

        bool admits(candidates which) const;
    };
    std::vector<slot> slots_;
    std::vector<std::uint32_t> links_, places_;
    std::vector<vertex_id> group_, wave_;
};

} // namespace igh::detail
