// Individualization and refinement, after McKay (1981), with an explicit stack.
//
// A node of the tree is a stable partition, and its children each give one vertex of a target cell
// a cell of its own. A leaf is a node whose branches are all small, and `assemble` completes it.
// The canonical leaf has the greatest trace of refinement steps and, among those, the greatest
// edges. Two leaves with equal edges give an automorphism, and automorphisms prune the tree.
//
// The trace of a node is the list of what each refinement step saw on the way to it. The first path
// leads from the root to the first leaf that the search reaches.

#include "costly_siblings.hpp"
#include "isomorphism/branches/large_branches.hpp"
#include "isomorphism/branches/uniform_joins.hpp"
#include "isomorphism/canonical_order.hpp"
#include "known_automorphisms.hpp"
#include "look_ahead.hpp"
#include "renumbering.hpp"
#include "sparse_automorphism.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

namespace igh::detail {
namespace {

/// A node is a leaf once no branch has more than one in so many of the graph's vertices. This is
/// part of the canonical form, and may not change. The constants below only steer the pruning.
constexpr std::size_t vertices_per_small_branch = 16;

/// A leader is postponed after one in so many of the steps that the first leaf took.
constexpr std::size_t steps_per_trial_step = 8;

/// A leaf is near if the way to it has at most so many times the steps of the way to a child.
constexpr std::size_t children_per_near_leaf = 8;

/// Refinement shuffles a target cell, so each return to a node scans the cell from its start. After
/// so many returns the node makes a copy of the cell, in which it can keep its place.
constexpr unsigned returns_before_a_copy = 8;

/// How the trace so far compares with those of the first and the best leaf.
struct standing {
    bool like_first = true;
    std::strong_ordering against_best = std::strong_ordering::equal;
};

struct node {
    std::size_t history = 0;
    std::size_t trace_size = 0;
    standing rank;
    bool on_first_path = false;
    std::vector<position_range> open; // Where targets are sought; empty for "as in the parent".
    std::size_t keeper = 0;           // The depth of the node that has those ranges.
    vertex_id target = 0;
    vertex_id first_child = 0;
    vertex_id tried = 0;                // Of the children.
    std::size_t first_childs_trace = 0; // Its size, on the first path.

    // From the first return to the node on:
    std::vector<vertex_id> children;
    std::size_t next_child = 0;
    disjoint_sets equivalent_children; // Off the first path; by place in `children`.
    std::size_t generators_seen = 0;
};

struct leaf {
    std::vector<vertex_id> path;
    std::vector<std::uint64_t> trace;
    std::vector<vertex_id> row; // Empty for a leader that waits, whose trace is unfinished.
    std::vector<edge> edges;    // Empty until a tie calls for them.
};

class tree_search {
public:
    tree_search(search_graph const& g, partition& cells, search_terms const& terms,
                bool looks_ahead)
        : looks_ahead_(looks_ahead),
          g_(g),
          cells_(cells),
          terms_(terms),
          counters_(terms.counters),
          targets_(g, cells, terms.form),
          known_(g.order()),
          costly_(g),
          on_path_(g.order()),
          is_automorphism_(g) {
        here_.trace.reserve(g.order() + 64);
    }

    /// A search that does not look ahead returns nothing as soon as an inner node beats the best
    /// leaf's trace: a poor first child has been chosen, and a look ahead would avoid that.
    std::optional<solution> run() {
        branch({{0, cells_.size()}});
        for (std::optional child = stack_.back().first_child; child; child = backtrack()) {
            while (child && try_child(*child) && !mirrors_a_sibling()) {
                child = expand();
                if (child && !looks_ahead_ && rank_.against_best > 0) {
                    cells_.undo(stack_[0].history);
                    return std::nullopt;
                }
            }
        }
        assert(!waiting_leader_ && best_->row.size() == g_.order());
        result_.row = std::move(best_->row);
        here_ = first_ = {};
        result_.equivalent.reserve(g_.order());
        for (vertex_id v = 0; v < g_.order(); ++v)
            if (known_.least_in_orbit(v) != v)
                result_.equivalent.push_back({known_.least_in_orbit(v), v});
        return std::move(result_);
    }

private:
    bool has_leaf() const { return !first_.row.empty(); }

    /// Appends to the trace. Returns false if nothing below can be like the first leaf or the best.
    bool trace(std::uint64_t word) {
        std::size_t const i = here_.trace.size();
        here_.trace.push_back(word);
        costly_.count_step();
        if (!has_leaf())
            return true;
        rank_.like_first = rank_.like_first && i < first_.trace.size() && word == first_.trace[i];
        if (rank_.against_best == 0)
            rank_.against_best =
                i < best_->trace.size() ? word <=> best_->trace[i] : std::strong_ordering::greater;
        bool const keeps_up = rank_.like_first || rank_.against_best >= 0;
        counters_.pruned_by_trace += keeps_up ? 0 : 1;
        return keeps_up;
    }

    bool try_child(vertex_id v) {
        terms_.check_time();
        assert(cells_.cell_of(v) == stack_.back().target && here_.path.size() + 1 == stack_.size());
        ++counters_.nodes;
        ++stack_.back().tried;
        here_.path.push_back(v);
        on_path_[v] = true;
        // The target enters exactly, so equal traces put the two paths at equal positions.
        if (!trace(std::uint64_t{stack_.back().target} << 1))
            return false;
        cells_.individualize(v);
        while (auto const seen = cells_.step(g_))
            if ((rank_.against_best > 0 && postpones_the_leader()) || !trace(*seen | 1))
                return false;
        return true;
    }

    /// The leader is the child with the greatest trace so far. In a random regular graph all
    /// children of the root are leaves, and about ln(n) of them become the leader in turn. To
    /// refine each of those to its end would be wasted on all but the last. So a new leader's
    /// refinement is stopped early, its siblings are measured against that much of its trace, and
    /// it is tried again once they have all had their turn. Returns whether the child at hand is
    /// stopped.
    bool postpones_the_leader() {
        node& parent = stack_.back();
        if (!parent.on_first_path || stack_.size() != first_.path.size() ||
            here_.trace.size() != parent.trace_size + (first_.trace.size() - parent.trace_size) /
                                                          steps_per_trial_step)
            return false;
        ++counters_.postponed_leaders;
        waiting_leader_ = here_.path.back();
        best_ = &(better_ = {.trace = here_.trace});
        return true;
    }

    /// Whether an automorphism is seen to take an earlier child to the child at hand, which is then
    /// done with. On the first path, that is the first child.
    bool mirrors_a_sibling() {
        node& parent = stack_.back();
        if (!has_leaf())
            parent.first_childs_trace = here_.trace.size();
        if (!has_leaf() || cells_.is_discrete())
            return false;
        if (parent.on_first_path) {
            if (!rank_.like_first || here_.trace.size() != parent.first_childs_trace)
                return false;
            if (!sparse_)
                sparse_.emplace(g_, first_.row);
            return adopts(sparse_->guess(cells_, parent.history), parent.first_child,
                          counters_.first_path_guesses);
        }
        costly_siblings::child const here{here_.path.back(), stack_.size(), here_.trace.size()};
        if (adopts(costly_.guess(here, cells_, parent.history), costly_.vertex(),
                   counters_.sibling_guesses))
            return true;
        costly_.enter(here);
        return false;
    }

    /// Keeps a guess if it is an automorphism that takes the sibling to the child at hand.
    bool adopts(std::vector<edge> moves, vertex_id sibling, std::uint64_t& adopted) {
        if (std::ranges::count(moves, edge{sibling, here_.path.back()}) == 0 ||
            !is_automorphism_(moves))
            return false;
        ++adopted;
        add_automorphism(std::move(moves));
        return true;
    }

    void add_automorphism(std::vector<edge> moves) {
        if (terms_.keeps_generators)
            result_.generators.push_back(moves);
        known_.add(std::move(moves));
    }

    /// Makes the present partition a node, if the ranges have a target.
    bool branch(std::vector<position_range> open) {
        if (!open.empty())
            targets_.start_over();
        std::size_t const keeper = open.empty() ? stack_.back().keeper : stack_.size();
        auto const target =
            targets_.choose(open.empty() ? stack_[keeper].open : open, stack_.size());
        if (!target)
            return false;
        assert(cells_.size(*target) > 1);
        node& added = stack_.emplace_back();
        added.history = cells_.history();
        added.trace_size = here_.trace.size();
        added.rank = rank_;
        added.on_first_path = !has_leaf();
        added.open = std::move(open);
        added.keeper = keeper;
        added.target = *target;
        added.first_child = looks_ahead_ && (!has_leaf() || rank_.against_best > 0)
                                ? promising_child(g_, cells_, *target, terms_)
                                : cells_.members(*target).back();
        return true;
    }

    /// Returns the first child of the present partition, or deals with it as a leaf.
    std::optional<vertex_id> expand() {
        if (cells_.is_discrete()) {
            visit_leaf({cells_.row(), {}, {}});
            return std::nullopt;
        }
        // A look for branches reads much of the graph, so it is taken at doubling depths.
        if (std::has_single_bit(stack_.size()) || !branch({})) {
            auto const joins = uniform_joins(g_, cells_);
            if (auto open = cells_of_large_branches(
                    g_, cells_, joins,
                    std::max<std::size_t>(1, g_.order() / vertices_per_small_branch));
                open.empty() || !branch(std::move(open))) {
                assert(cells_.is_stable(g_));
                ++counters_.leaves_of_branches;
                visit_leaf(assemble(branches(g_, cells_, joins), cells_, terms_));
                return std::nullopt;
            }
        }
        return stack_.back().first_child;
    }

    void visit_leaf(solution completed) {
        ++counters_.leaves;
        here_.row = std::move(completed.row);
        here_.edges.clear();
        if (!has_leaf()) {
            first_ = here_;
            result_.group_order_factors = std::move(completed.group_order_factors);
            result_.generators = std::move(completed.generators);
            known_.add(std::move(completed.equivalent));
            return;
        }
        if (rank_.like_first && here_.trace.size() == first_.trace.size() && repeats(first_))
            return;

        auto order = rank_.against_best;
        if (order == 0) // The trace of a waiting leader goes on.
            order = here_.trace.size() <=> best_->trace.size() + (best_->row.empty() ? 1 : 0);
        if (order == 0 && repeats(*best_))
            return;
        if (order == 0)
            order = edges_of(here_) <=> edges_of(*best_);
        if (order > 0) {
            best_ = &(better_ = here_);
            for (node& above : stack_)
                above.rank.against_best = std::strong_ordering::equal;
        }
    }

    std::vector<edge> const& edges_of(leaf& reached) {
        if (reached.edges.empty())
            sorted_edges(g_, reached.row, reached.edges, workspace_);
        return reached.edges;
    }

    /// Whether an automorphism takes the other leaf to this one. If so, the search leaves the node
    /// where the two paths part for its next child, since the rest of this side repeats the other.
    bool repeats(leaf const& other) {
        auto moves = moves_between(other.row, here_.row);
        if (!is_automorphism_(moves))
            return false;
        add_automorphism(std::move(moves));
        ++counters_.leaf_automorphisms;
        auto const parting = std::ranges::mismatch(here_.path, other.path).in1;
        assert(parting != here_.path.end());
        stack_.resize(static_cast<std::size_t>(parting - here_.path.begin()) + 1);
        return true;
    }

    /// Returns to the deepest node that has a child left to try, and gives that child.
    std::optional<vertex_id> backtrack() {
        targets_.start_over();
        for (; !stack_.empty(); stack_.pop_back()) {
            node& top = stack_.back();
            cells_.undo(top.history);
            here_.trace.resize(top.trace_size);
            for (; here_.path.size() >= stack_.size(); here_.path.pop_back())
                on_path_[here_.path.back()] = false;
            rank_ = top.rank;
            costly_.return_to(stack_.size(), cells_);
            if (auto const child =
                    top.on_first_path ? next_on_the_first_path(top) : next_elsewhere(top))
                return child;
            counters_.pruned_by_orbit +=
                cells_.size(top.target) - std::min(top.tried, cells_.size(top.target));
            if (top.on_first_path) {
                assert(known_.orbit_size(top.first_child) <= cells_.size(top.target));
                result_.group_order_factors.push_back(known_.orbit_size(top.first_child));
            }
        }
        return std::nullopt;
    }

    /// One child of each orbit is enough, since every automorphism found so far fixes the path to
    /// this node. The order of the children decides how soon the orbits merge.
    ///
    /// The target cell ends with the vertices that the first child's refinement split off. Such a
    /// near child is often one small swap away from the first child, and the swap can be guessed
    /// without a leaf. So the cell is read from its end, unless leaves are cheap and automorphisms
    /// are known from deeper nodes. Then a far child, from the cell's start, merges more orbits.
    std::optional<vertex_id> next_on_the_first_path(node& parent) {
        auto const members = cells_.members(parent.target);
        if (known_.orbit_size(parent.first_child) == members.size())
            return std::nullopt;
        known_.try_orbit(parent.first_child, stack_.size());
        if (parent.tried == returns_before_a_copy)
            parent.children.assign(members.begin(), members.end());
        std::span<vertex_id const> const list = parent.children.empty() ? members : parent.children;
        bool const is_leaf_near =
            first_.trace.size() - parent.trace_size <=
            children_per_near_leaf * (parent.first_childs_trace - parent.trace_size);
        bool const goes_far = is_leaf_near && !result_.group_order_factors.empty();
        std::size_t seen = 0;
        std::size_t& next = parent.children.empty() ? seen : parent.next_child;
        while (next < list.size()) {
            vertex_id const v = goes_far ? list[next] : list[list.size() - 1 - next];
            ++next;
            if (known_.try_orbit(v, stack_.size())) {
                counters_.far_children += goes_far ? 1 : 0;
                return v;
            }
        }
        return std::exchange(waiting_leader_, std::nullopt);
    }

    /// Off the first path, only the automorphisms that fix the path to the node count.
    std::optional<vertex_id> next_elsewhere(node& parent) {
        auto& children = parent.children;
        if (children.empty()) {
            auto const members = cells_.members(parent.target);
            children.assign(members.begin(), members.end());
            std::sort(children.begin(), children.end());
            parent.equivalent_children = disjoint_sets(children.size());
        }
        auto const place = [&](vertex_id v) {
            return static_cast<vertex_id>(std::ranges::lower_bound(children, v) - children.begin());
        };
        for (; parent.generators_seen < known_.generators().size(); ++parent.generators_seen) {
            auto const& moves = known_.generators()[parent.generators_seen];
            if (std::ranges::none_of(
                    moves, [&](edge e) { return on_path_[e.source] || on_path_[e.target]; }))
                for (auto const [u, v] : moves)
                    if (cells_.cell_of(u) == parent.target)
                        parent.equivalent_children.unite(place(u), place(v));
        }
        vertex_id const tried = parent.equivalent_children.find(place(parent.first_child));
        while (parent.next_child < children.size())
            if (auto const i = static_cast<vertex_id>(parent.next_child++);
                i != tried && parent.equivalent_children.find(i) == i)
                return children[i];
        return std::nullopt;
    }

    bool looks_ahead_;
    search_graph const& g_;
    partition& cells_;
    search_terms const& terms_;
    search_counters& counters_;
    target_cells targets_;

    std::vector<node> stack_;
    standing rank_;
    leaf here_;
    leaf first_;
    leaf better_;
    leaf* best_ = &first_; // Or `better_`, once there is one.
    std::optional<vertex_id> waiting_leader_;

    known_automorphisms known_;
    std::optional<sparse_automorphism> sparse_;
    costly_siblings costly_;
    std::vector<bool> on_path_;
    automorphism_test is_automorphism_;
    std::vector<vertex_id> workspace_;
    solution result_;
};

} // namespace

solution search(search_graph const& g, partition& cells, search_terms const& terms) {
    cells.note_symmetry(g);
    auto found = tree_search(g, cells, terms, false).run();
    return std::move(found ? *found : *(found = tree_search(g, cells, terms, true).run()));
}

} // namespace igh::detail
