// Individualization and refinement, after McKay (1981), with an explicit stack.
//
// A node of the tree is a stable partition, and its children each give one vertex of a target cell
// a cell of its own. A leaf is a node whose branches are all small, and `assemble` completes it.
// The canonical leaf has the greatest trace of refinement steps and, among those, the greatest
// edges. Two leaves with equal edges give an automorphism, and automorphisms prune the tree.

#include "disjoint_sets.hpp"
#include "renumbering.hpp"
#include "solution.hpp"

#include <algorithm>
#include <bit>

namespace igh::detail {
namespace {

struct position_range {
    vertex_id first;
    vertex_id end;
};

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
    vertex_id target = 0;
    vertex_id first_child = 0;

    // From the first return to the node on:
    std::vector<vertex_id> children;
    std::size_t next_child = 0;
    disjoint_sets equivalent_children; // Off the first path; by place in `children`.
    std::size_t generators_seen = 0;
};

struct leaf {
    std::vector<vertex_id> path;
    std::vector<std::uint64_t> trace;
    std::vector<vertex_id> row;
    std::vector<edge> edges; // Empty until a tie calls for them.
};

class tree_search {
public:
    tree_search(adjacency const& g, partition& cells, deadline const& time)
        : g_(g),
          cells_(cells),
          time_(time),
          orbits_(g.order()),
          on_path_(g.order()),
          is_automorphism_(g) {}

    solution run() {
        branch({{0, cells_.size()}});
        for (std::optional child = stack_.back().first_child; child; child = backtrack())
            while (child && try_child(*child))
                child = expand();
        result_.row = std::move(best_.row);
        for (vertex_id v = 0; v < g_.order(); ++v)
            if (orbits_.find(v) != v)
                result_.equivalent.push_back({orbits_.find(v), v});
        return std::move(result_);
    }

private:
    bool has_leaf() const { return !first_.row.empty(); }

    /// Appends to the trace. Returns false if nothing below can be like the first leaf or the best.
    bool trace(std::uint64_t word) {
        std::size_t const i = here_.trace.size();
        here_.trace.push_back(word);
        if (!has_leaf())
            return true;
        rank_.like_first = rank_.like_first && i < first_.trace.size() && word == first_.trace[i];
        if (rank_.against_best == 0)
            rank_.against_best =
                i < best_.trace.size() ? word <=> best_.trace[i] : std::strong_ordering::greater;
        return rank_.like_first || rank_.against_best >= 0;
    }

    bool try_child(vertex_id v) {
        time_.check();
        here_.path.push_back(v);
        on_path_[v] = true;
        // The target enters exactly, so equal traces put the two paths at equal positions.
        if (!trace(std::uint64_t{stack_.back().target} << 1))
            return false;
        cells_.individualize(v);
        while (auto const seen = cells_.step(g_))
            if (!trace(*seen | 1))
                return false;
        return true;
    }

    /// The first largest cell in the ranges.
    std::optional<vertex_id> target_in(std::vector<position_range> const& open) const {
        std::optional<vertex_id> target;
        vertex_id largest = 1;
        for (auto const [first, end] : open) {
            for (vertex_id cell = first; cell + largest < end; cell = cells_.end(cell)) {
                if (cells_.size(cell) > largest) {
                    largest = cells_.size(cell);
                    target = cell;
                }
            }
        }
        return target;
    }

    /// The cells that meet a branch of more than a sixteenth of the graph.
    std::vector<position_range> cells_of_large(branches const& pieces) const {
        std::vector<vertex_id> large;
        for (std::size_t b = 0; b < pieces.count(); ++b)
            if (pieces.vertices(b).size() > std::max<std::size_t>(1, g_.order() / 16))
                for (vertex_id const v : pieces.vertices(b))
                    if (large.empty() || large.back() != cells_.cell_of(v))
                        large.push_back(cells_.cell_of(v));
        std::sort(large.begin(), large.end());
        std::vector<position_range> open;
        for (vertex_id const cell : large) {
            if (open.empty() || open.back().end < cell)
                open.push_back({cell, cell});
            open.back().end = cells_.end(cell);
        }
        return open;
    }

    /// Makes the present partition a node, if the ranges have a target.
    bool branch(std::vector<position_range> open) {
        auto const* ranges = &open;
        for (auto above = stack_.rbegin(); ranges->empty(); ++above)
            ranges = &above->open;
        auto const target = target_in(*ranges);
        if (!target)
            return false;
        node& added = stack_.emplace_back();
        added.history = cells_.history();
        added.trace_size = here_.trace.size();
        added.rank = rank_;
        added.on_first_path = !has_leaf();
        added.open = std::move(open);
        added.target = *target;
        added.first_child = cells_.members(*target).back();
        return true;
    }

    /// Returns the first child of the present partition, or deals with it as a leaf.
    std::optional<vertex_id> expand() {
        if (cells_.is_discrete()) {
            visit_leaf({cells_.row(), {}, {}});
            return std::nullopt;
        }
        // A look for branches reads the whole graph, so it is taken at doubling depths.
        if (std::has_single_bit(stack_.size()) || !branch({})) {
            branches pieces(g_, cells_);
            if (auto open = cells_of_large(pieces); open.empty() || !branch(std::move(open))) {
                visit_leaf(assemble(pieces, cells_, time_));
                return std::nullopt;
            }
        }
        return stack_.back().first_child;
    }

    void visit_leaf(solution completed) {
        here_.row = std::move(completed.row);
        here_.edges.clear();
        if (!has_leaf()) {
            first_ = best_ = here_;
            result_.group_order_factors = std::move(completed.group_order_factors);
            add_generator(std::move(completed.equivalent));
            return;
        }
        if (rank_.like_first && here_.trace.size() == first_.trace.size() && repeats(first_))
            return;

        auto order = rank_.against_best;
        if (order == 0)
            order = here_.trace.size() <=> best_.trace.size();
        if (order == 0 && repeats(best_))
            return;
        if (order == 0)
            order = edges_of(here_) <=> edges_of(best_);
        if (order > 0) {
            best_ = here_;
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
        std::vector<edge> moves;
        for (std::size_t i = 0; i < here_.row.size(); ++i)
            if (here_.row[i] != other.row[i])
                moves.push_back({other.row[i], here_.row[i]});
        if (!is_automorphism_(moves))
            return false;
        add_generator(std::move(moves));
        auto const parting = std::ranges::mismatch(here_.path, other.path).in1;
        stack_.resize(static_cast<std::size_t>(parting - here_.path.begin()) + 1);
        return true;
    }

    /// Generators are kept up to a budget. Without one, only some pruning is missed.
    void add_generator(std::vector<edge> moves) {
        for (auto const [u, v] : moves)
            orbits_.unite(u, v);
        if (stored_moves_ < 32 * g_.order() + 65536) {
            stored_moves_ += moves.size();
            generators_.push_back(std::move(moves));
        }
    }

    /// Returns to the deepest node that has a child left to try, and gives that child.
    std::optional<vertex_id> backtrack() {
        for (; !stack_.empty(); stack_.pop_back()) {
            node& top = stack_.back();
            cells_.undo(top.history);
            here_.trace.resize(top.trace_size);
            for (; here_.path.size() >= stack_.size(); here_.path.pop_back())
                on_path_[here_.path.back()] = false;
            rank_ = top.rank;
            if (auto const child = next_child(top))
                return child;
            if (top.on_first_path)
                result_.group_order_factors.push_back(static_cast<std::uint32_t>(
                    std::ranges::count_if(top.children, [&](vertex_id v) {
                        return orbits_.find(v) == orbits_.find(top.first_child);
                    })));
        }
        return std::nullopt;
    }

    /// One child of each orbit is enough. Every automorphism found so far fixes the path to a node
    /// of the first path; elsewhere, those that do are picked out.
    std::optional<vertex_id> next_child(node& parent) {
        auto& children = parent.children;
        if (children.empty()) {
            auto const members = cells_.members(parent.target);
            children.assign(members.begin(), members.end());
            std::sort(children.begin(), children.end());
            parent.equivalent_children = disjoint_sets(parent.on_first_path ? 0 : children.size());
        }
        auto const place = [&](vertex_id v) {
            return static_cast<vertex_id>(std::ranges::lower_bound(children, v) - children.begin());
        };
        for (; !parent.on_first_path && parent.generators_seen < generators_.size();
             ++parent.generators_seen) {
            auto const& moves = generators_[parent.generators_seen];
            if (std::ranges::none_of(
                    moves, [&](edge e) { return on_path_[e.source] || on_path_[e.target]; }))
                for (auto const [u, v] : moves)
                    if (cells_.cell_of(u) == parent.target)
                        parent.equivalent_children.unite(place(u), place(v));
        }
        auto const least_equivalent = [&](vertex_id v) {
            return parent.on_first_path ? orbits_.find(v)
                                        : children[parent.equivalent_children.find(place(v))];
        };
        vertex_id const tried = least_equivalent(parent.first_child);
        while (parent.next_child < children.size())
            if (vertex_id const v = children[parent.next_child++];
                v != tried && least_equivalent(v) == v)
                return v;
        return std::nullopt;
    }

    adjacency const& g_;
    partition& cells_;
    deadline const& time_;

    std::vector<node> stack_;
    standing rank_;
    leaf here_;
    leaf first_;
    leaf best_;

    disjoint_sets orbits_;
    std::vector<std::vector<edge>> generators_;
    std::size_t stored_moves_ = 0;
    std::vector<bool> on_path_;
    automorphism_test is_automorphism_;
    std::vector<vertex_id> workspace_;
    solution result_;
};

} // namespace

solution search(adjacency const& g, partition& cells, deadline const& time) {
    return tree_search(g, cells, time).run();
}

} // namespace igh::detail
