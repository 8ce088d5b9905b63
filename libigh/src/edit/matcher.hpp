#pragma once

#include "joint_graph.hpp"

#include <array>
#include <random>

namespace igh::detail {

/// Completes a matching of two large graphs that are much alike. Like GumTree for trees and XLA's
/// hlo_diff, it starts from equal hashes and then spreads to neighbors. Its hashes stop at matched
/// vertices and are computed again as the matching grows, so an edit spoils only those near it.
///
/// It takes the surest kind of step that it can:
/// 1. Of the neighbors of new pairs, match those that have just one candidate.
/// 2. Match anchors: vertices whose look, a hash of what lies near, occurs once in each graph.
/// 3. Match the most alike neighbors of the latest pair. This crosses an edit, and it finishes one
///    of many symmetric branches before the next is begun.
/// 4. Match the most alike vertices at the top of what is left. This finds the next block of a row
///    that an edit has cut.
/// 5. Match whatever is left, first beside pairs and then anywhere.
class matcher {
public:
    explicit matcher(joint_graph const& graph);

    /// Afterward every vertex of the smaller graph has a partner. Seed 0 breaks ties by depth; any
    /// other makes random choices. Returns the steps taken.
    std::size_t complete(matching& partners, std::uint64_t seed);

private:
    /// The radii of the looks, from the widest.
    static constexpr std::array<unsigned, 5> radii{16, 8, 4, 2, 1};

    struct vertex_state {
        std::uint64_t context = 0; ///< A hash of the arcs to matched vertices.
        std::array<std::uint64_t, radii.size()> looks{};
        std::array<std::uint64_t, radii.size()> looks_down{}; ///< Along leaving arcs alone.
    };

    /// A pair to match if the two contexts still differ by `gap`. Or, if `second` is no_vertex, the
    /// matched vertex `first`, whose neighbors are to be paired.
    struct task {
        vertex_id first;
        vertex_id second = no_vertex;
        std::uint64_t gap = 0;
    };

    /// Which of the vertices that share a key are paired.
    enum class candidates {
        unique, ///< If each graph has one.
        safe,   ///< If the choice cannot matter, since the graph with more has only equal looks.
        any
    };

    enum class boldness { near_small_groups, near_any_group, any_color };

    bool is_free(vertex_id v) const { return (*partners_)[v] == no_vertex; }
    void shuffle(std::vector<vertex_id>& group);
    void match(vertex_id u, vertex_id v);
    void match_proposed();
    void spread();
    void look_again(std::size_t most_arcs);
    void match_anchors(bool just_one);
    void propose_alike(candidates which);
    bool propose_neighbors(vertex_id u, candidates which, boldness how);
    void push_proposed();
    void work_off(boldness how);
    bool match_top(std::size_t& depth);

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
    std::vector<vertex_id> put_off_; // Matched vertices whose neighbors had no safe pairing.

    // Workspaces.
    struct slot {
        std::uint64_t key = 0;
        std::array<std::uint32_t, 2> counts{}; // In each graph.
        std::array<std::uint32_t, 2> looks{};  // In each graph, or 0 if they differ.
        std::uint32_t head = no_vertex;        // Of a list of places in the second graph.

        bool admits(candidates which) const;
    };
    std::vector<slot> slots_;
    std::vector<std::uint32_t> links_, places_;
    std::vector<vertex_id> group_, wave_;
};

} // namespace igh::detail
