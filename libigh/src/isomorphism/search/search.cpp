// Individualization and refinement, after McKay (1981), with an explicit stack.
//
// A node of the tree is a stable partition, and its children each give one vertex of a target cell
// a cell of its own. A leaf is a node whose branches are all small, and `assemble` completes it.
// The canonical leaf has the greatest trace of refinement steps and, among those, the greatest
// edges. Two leaves with equal edges give an automorphism, and automorphisms prune the tree.
//
// The trace of a node is the list of what each refinement step saw on the way to the node. The
// first path leads from the root to the first leaf that the search reaches.
//
// Example: an undirected cycle of the vertices 0 to 5 is one cell. The child that singles out 0
// refines to {0}, {1, 5}, {2, 4}, {3}, and its two children are leaves with equal edges, which
// gives the reflection. The orbits along the first path have 6 and 2 vertices, so the group has
// the order 12.

#include "branch_automorphisms.hpp"
#include "costly_siblings.hpp"
#include "isomorphism/branches/large_branches.hpp"
#include "isomorphism/branches/sparser_graphs.hpp"
#include "isomorphism/branches/uniform_joins.hpp"
#include "isomorphism/canonical_order.hpp"
#include "isomorphism/passing_form.hpp"
#include "known_automorphisms.hpp"
#include "look_ahead.hpp"
#include "renumbering.hpp"
#include "sparse_automorphism.hpp"
#include "thin_cut.hpp"
#include "tree.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <memory>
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

/// The first leaf may cost so many times its own steps before a better one takes its place.
constexpr std::size_t first_paths_before_a_restart = 4;

class tree_search {
public:
    /// `guide` is empty, or the ordering of the leaf to which the first path is to lead.
    tree_search(search_graph const& g, partition& cells, search_terms const& terms,
                bool looks_ahead, std::vector<vertex_id>& guide)
        : looks_ahead_(looks_ahead),
          guide_(guide),
          g_(g),
          cells_(cells),
          terms_(terms),
          counters_(terms.counters),
          targets_(cells, terms.form),
          known_(g.order()),
          costly_(g),
          of_branches_(g.order(), terms.counters.nodes),
          on_path_(g.order()),
          is_automorphism_(g) {
        here_.trace.reserve(g.order() + 64);
    }

    /// Returns nothing if it is better to start again, and may then leave a new guide.
    std::optional<solution> run() {
        // If the root has a thin_cut, the search decides only the cells of the cut.
        auto const cut =
            terms_.form == passing_form ? thin_cut(g_, cells_) : std::vector<position_range>();
        is_cutting_ = !cut.empty();
        looks_ahead_ = looks_ahead_ || is_cutting_; // Each leaf solves both halves.
        counters_.cuts += is_cutting_ ? 1 : 0;
        branch(is_cutting_ ? cut : std::vector<position_range>{{0, cells_.size()}}, nullptr);
        for (std::optional child = stack_.back().first_child; child;) {
            if (needs_to_look_ahead() || needs_the_best_leaf_first()) {
                ++counters_.restarts;
                if (needs_the_best_leaf_first())
                    guide_ = std::move(best_->ordering);
                cells_.undo(stack_[0].history);
                return std::nullopt;
            }
            child = try_child(*child) && !mirrors_a_sibling() ? expand() : std::nullopt;
            if (!child)
                child = backtrack();
        }
        assert(!waiting_leader_ && !best_->is_waiting);
        result_.ordering = std::move(best_->ordering);
        here_ = first_ = {};
        result_.equivalent.reserve(g_.order());
        for (vertex_id v = 0; v < g_.order(); ++v)
            if (known_.least_in_orbit(v) != v)
                result_.equivalent.push_back({known_.least_in_orbit(v), v});
        return std::move(result_);
    }

private:
    bool has_leaf() const { return !first_.ordering.empty(); }

    /// An inner node beats the best leaf's trace: a poor first child has been chosen, and a look
    /// ahead would avoid that.
    bool needs_to_look_ahead() const { return !looks_ahead_ && rank_.against_best > 0; }

    /// Each child is refined until it differs from both the first leaf and the best. In a torus
    /// with one flaw, most children differ early from a leaf near the flaw, but late from any
    /// other.
    bool needs_the_best_leaf_first() const {
        return steps_for_the_first_ >
               std::max(costly_.steps() / 2, first_paths_before_a_restart * first_.trace.size());
    }

    /// Appends to the trace. Returns false if nothing below can be like the first leaf or the best.
    bool trace(std::uint64_t word) {
        std::size_t const i = here_.trace.size();
        here_.trace.push_back(word);
        costly_.count_step();
        ++counters_.steps;
        if (!has_leaf())
            return true;
        rank_.like_first = rank_.like_first && i < first_.trace.size() && word == first_.trace[i];
        if (rank_.against_best == 0)
            rank_.against_best =
                i < best_->trace.size() ? word <=> best_->trace[i] : std::strong_ordering::greater;
        bool const keeps_up = rank_.like_first || rank_.against_best >= 0;
        steps_for_the_first_ += keeps_up && rank_.against_best < 0 ? 1 : 0;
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
        // The target enters unhashed, so paths with equal traces single out equal positions. Its
        // word in the trace is even, and the word of a refinement step is odd.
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
        search_node& parent = stack_.back();
        if (!parent.on_first_path || stack_.size() != first_.path.size() ||
            here_.trace.size() != parent.trace_size + (first_.trace.size() - parent.trace_size) /
                                                          steps_per_trial_step)
            return false;
        ++counters_.postponed_leaders;
        waiting_leader_ = here_.path.back();
        best_ =
            &(better_ = {.trace = here_.trace, .ordering = cells_.ordering(), .is_waiting = true});
        return true;
    }

    /// Whether an automorphism is seen to take an earlier child to the child at hand, which is then
    /// done with. On the first path, that is the first child.
    bool mirrors_a_sibling() {
        search_node& parent = stack_.back();
        if (!has_leaf())
            parent.first_childs_trace = here_.trace.size();
        if (!has_leaf() || cells_.is_discrete())
            return false;
        if (parent.on_first_path) {
            if (!rank_.like_first || here_.trace.size() != parent.first_childs_trace)
                return false;
            if (!sparse_)
                sparse_.emplace(g_, first_.ordering);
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

    /// The graph in which to look for targets and branches below the deepest node. It may lack
    /// uniform joins, which would only slow that down.
    search_graph const& telling_graph() const {
        return stack_.back().sparser ? *stack_.back().sparser : g_;
    }

    /// Pushes the present partition as a node, with a target cell from the ranges `open`, or from
    /// the parent's ranges if `open` is empty. Returns false if the ranges have no cell to split.
    bool branch(std::vector<position_range> open, std::shared_ptr<search_graph const> sparser) {
        if (!sparser && !stack_.empty())
            sparser = stack_.back().sparser;
        if (!open.empty())
            targets_.start_over();
        std::size_t const keeper = open.empty() ? stack_.back().keeper : stack_.size();
        auto const target = targets_.choose(
            sparser ? *sparser : g_, open.empty() ? stack_[keeper].open : open, stack_.size());
        if (!target)
            return false;
        assert(cells_.size(*target) > 1);
        search_node& added = stack_.emplace_back();
        added.history = cells_.history();
        added.trace_size = here_.trace.size();
        added.rank = rank_;
        added.on_first_path = !has_leaf();
        added.open = std::move(open);
        added.keeper = keeper;
        added.sparser = std::move(sparser);
        added.target = *target;
        added.nodes_before = counters_.nodes;
        added.first_child = first_child_of(added);
        return true;
    }

    /// What was best on one path is likely to be best on another, so the best leaf's choice wins a
    /// tie. Otherwise a long chain of small cells would lose all its later choices to each better
    /// early one, and the work would double with each tie.
    ///
    /// A leaf's ordering has each vertex of its path at the end of that node's target cell.
    vertex_id first_child_of(search_node const& parent) {
        vertex_id const last = cells_.end(parent.target) - 1;
        auto const& model = best_->ordering.empty() ? guide_ : best_->ordering;
        vertex_id const favorite = !model.empty() && cells_.cell_of(model[last]) == parent.target
                                       ? model[last]
                                       : cells_.ordering()[last];
        if (!has_leaf() && !guide_.empty())
            return favorite;
        return looks_ahead_ && (!has_leaf() || rank_.against_best > 0)
                   ? look_ahead_.promising_child(g_, cells_, parent.target, favorite, terms_)
                   : cells_.ordering()[last];
    }

    /// Returns the first child of the present partition, or deals with it as a leaf.
    std::optional<vertex_id> expand() {
        if (cells_.is_discrete()) {
            visit_leaf({cells_.ordering(), {}, {}});
            return std::nullopt;
        }
        // A look for branches reads much of the graph, so it is taken at doubling depths.
        if ((is_cutting_ || !std::has_single_bit(stack_.size())) && branch({}, nullptr))
            return stack_.back().first_child;
        search_graph const& g = telling_graph();
        auto const joins = uniform_joins(g, cells_);
        auto open = cells_of_large_branches(
            g, cells_, joins, std::max<std::size_t>(1, g_.order() / vertices_per_small_branch));
        bool const is_leaf = is_cutting_ || open.empty();
        if (!is_leaf && branch(std::move(open), without_joins(g, cells_, joins)))
            return stack_.back().first_child;
        assert(cells_.is_stable(g_));
        ++counters_.leaves_of_branches;
        visit_leaf(assemble(branches(g, cells_, joins), cells_, terms_));
        return std::nullopt;
    }

    void visit_leaf(solution completed) {
        ++counters_.leaves;
        here_.ordering = std::move(completed.ordering);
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
            order = here_.trace.size() <=> best_->trace.size() + (best_->is_waiting ? 1 : 0);
        if (order == 0 && repeats(*best_))
            return;
        if (order == 0)
            order = edges_of(here_) <=> edges_of(*best_);
        if (order > 0) {
            best_ = &(better_ = here_);
            for (search_node& above : stack_)
                above.rank.against_best = std::strong_ordering::equal;
        }
    }

    std::vector<edge> const& edges_of(search_leaf& reached) {
        if (reached.edges.empty())
            sorted_edges(g_, reached.ordering, reached.edges, workspace_);
        return reached.edges;
    }

    /// Whether an automorphism takes the other leaf to this one. If so, the search leaves the node
    /// where the two paths part for its next child, since the rest of this side repeats the other.
    bool repeats(search_leaf const& other) {
        auto moves = moves_between(other.ordering, here_.ordering);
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
        look_ahead_.start_over();
        targets_.start_over();
        for (; !stack_.empty(); stack_.pop_back()) {
            search_node& top = stack_.back();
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
    ///
    /// If the children are mostly not equivalent, the copy is shuffled. In the order of the cell,
    /// each child might be a little nearer to a flaw than the last, and become the leader in turn.
    std::optional<vertex_id> next_on_the_first_path(search_node& parent) {
        auto const members = cells_.members(parent.target);
        if (known_.orbit_size(parent.first_child) == members.size())
            return std::nullopt;
        known_.try_orbit(parent.first_child, stack_.size());
        if (parent.tried == returns_before_a_copy) {
            parent.children.assign(members.begin(), members.end());
            if (known_.orbit_size(parent.first_child) < parent.tried)
                shuffle_front(parent.children, members.size());
        }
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

    std::optional<vertex_id> next_elsewhere(search_node& parent) {
        if (!parent.untried)
            parent.untried = std::make_unique<untried_children>(cells_.members(parent.target),
                                                                parent.first_child);
        auto child = parent.untried->peek(cells_, known_.generators(), on_path_);
        if (child && of_branches_.are_worth_finding(parent.nodes_before)) {
            for (auto& moves : of_branches_.find(telling_graph(), cells_, terms_,
                                                 known_.generators(), on_path_)) {
                ++counters_.branch_automorphisms;
                add_automorphism(std::move(moves));
            }
            parent.nodes_before = counters_.nodes;
            child = parent.untried->peek(cells_, known_.generators(), on_path_);
        }
        parent.untried->pop();
        return child;
    }

    bool looks_ahead_;
    bool is_cutting_ = false; // The root has a thin_cut.
    std::vector<vertex_id>& guide_;
    search_graph const& g_;
    partition& cells_;
    search_terms const& terms_;
    search_counters& counters_;
    target_cells targets_;
    look_ahead look_ahead_;

    std::vector<search_node> stack_;
    standing rank_;    // Of `here_.trace`.
    search_leaf here_; // The path at hand, which may not have reached a leaf yet.
    search_leaf first_;
    search_leaf better_;
    search_leaf* best_ = &first_; // Or `better_`, once there is one.
    std::optional<vertex_id> waiting_leader_;
    std::size_t steps_for_the_first_ = 0; // Those that only the first leaf's trace kept going.

    known_automorphisms known_;
    std::optional<sparse_automorphism> sparse_;
    costly_siblings costly_;
    branch_automorphisms of_branches_;
    std::vector<bool> on_path_;
    automorphism_test is_automorphism_;
    std::vector<vertex_id> workspace_;
    solution result_;
};

} // namespace

solution search(search_graph const& g, partition& cells, search_terms const& terms) {
    cells.note_symmetry(g);
    std::vector<vertex_id> guide;
    for (bool looks_ahead = false;; looks_ahead = true)
        if (auto found = tree_search(g, cells, terms, looks_ahead, guide).run())
            return std::move(*found);
}

} // namespace igh::detail
