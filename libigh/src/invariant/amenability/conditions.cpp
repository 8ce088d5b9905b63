// The five conditions of amenability. They are about the stable cells of several vertices: all
// vertices of a cell are joined alike to a cell of one.

#include "conditions.hpp"

#include "graph/undirected.hpp"
#include "system/tuned_paths.hpp"
#include "ties.hpp"

#include <igh/invariant/amenable.hpp>
#include <igh/isomorphism/refinement.hpp>

#include <map>

namespace igh {
namespace detail {
namespace {

/// The edges from one cell to another, or inside one.
struct block {
    std::vector<edge> edges; ///< Sorted, and without loops.
    bool has_a_loop = false;
    std::size_t spread = 0; ///< The most edges on a pair of vertices, less the fewest.
    std::size_t raised = 0; ///< With a spread of one: the pairs that have the higher number.

    bool is_a_pattern() const { return spread > 0; }

    void measure(std::size_t pairs) {
        sort_edges(edges);
        std::size_t joined = 0;
        std::size_t fewest = edges.size();
        std::size_t most = 0;
        for (std::size_t first = 0, end = 0; first < edges.size(); first = end, ++joined) {
            while (end < edges.size() && edges[end] == edges[first])
                ++end;
            fewest = std::min(fewest, end - first);
            most = std::max(most, end - first);
        }
        fewest = joined < pairs ? 0 : fewest;
        spread = most - fewest;
        raised = edges.size() - fewest * pairs;
    }

    bool is_the_reverse_of(block const& other) const {
        return edges.size() == other.edges.size() && other.edges == reversed(edges);
    }
};

class amenability_test {
public:
    amenability_test(colored_graph const& g, std::vector<cell_id> const& cell_of)
        : size_(g.order()) {
        for (cell_id const cell : cell_of)
            ++size_[cell];
        for (edge const e : g.edges) {
            cell_pair const cells{cell_of[e.source], cell_of[e.target]};
            if (size_[cells.first] == 1 || size_[cells.second] == 1)
                continue;
            if (e.source == e.target)
                blocks_[cells].has_a_loop = true;
            else
                blocks_[cells].edges.push_back(e);
        }
        for (auto& [cells, b] : blocks_) {
            auto const [from, to] = cells;
            b.measure(size_[from] * (size_[to] - (from == to ? 1 : 0)));
        }
    }

    std::optional<flaw> run() const {
        using test = amenability_test;
        unsigned condition = 1;
        for (auto const holds : {&test::is_even, &test::goes_both_ways_alike,
                                 &test::is_plain_inside, &test::is_made_of_stars}) {
            for (auto const& [cells, b] : blocks_)
                if (!(this->*holds)(cells.first, cells.second, b))
                    return flaw{condition, {std::minmax(cells.first, cells.second)}};
            ++condition;
        }
        return flaw_in_the_forest();
    }

private:
    /// 1. The numbers of edges on the pairs of vertices differ by at most one.
    // NOLINTNEXTLINE(readability-convert-member-functions-to-static): one type for all four.
    bool is_even(cell_id, cell_id, block const& b) const { return b.spread <= 1; }

    /// 2. No vertex has a loop, and the edges inside a cell go both ways alike. So do those of two
    /// cells that have a pattern each way.
    bool goes_both_ways_alike(cell_id from, cell_id to, block const& b) const {
        return !b.has_a_loop && (!b.is_a_pattern() || !has_a_pattern(to, from) ||
                                 b.is_the_reverse_of(blocks_.at({to, from})));
    }

    /// 3. A pattern inside a cell is a perfect matching, its complement, or a cycle of five.
    bool is_plain_inside(cell_id from, cell_id to, block const& b) const {
        std::size_t const size = size_[from];
        std::size_t const degree = b.raised / size;
        return from != to || !b.is_a_pattern() || degree == 1 || degree == size - 2 ||
               (size == 5 && degree == 2);
    }

    /// 4. In a pattern between two cells, each vertex of the larger is joined to exactly one vertex
    /// of the smaller differently than to the rest.
    bool is_made_of_stars(cell_id from, cell_id to, block const& b) const {
        auto const [smaller, larger] = std::minmax(size_[from], size_[to]);
        std::size_t const degree = b.raised / larger;
        return from == to || !b.is_a_pattern() || degree == 1 || degree == smaller - 1;
    }

    /// 5. The patterns between cells make a forest. Each tree has a root from which the cells'
    /// sizes never fall, and only the root may have a pattern inside.
    std::optional<flaw> flaw_in_the_forest() const {
        std::map<cell_id, std::set<cell_id>> neighbors;
        for (auto const& [cells, b] : blocks_) {
            if (auto const [from, to] = cells; from != to && b.is_a_pattern()) {
                neighbors[from].insert(to);
                neighbors[to].insert(from);
            }
        }
        // If any cell of a tree can be its root, then the first in this order can.
        std::set<std::tuple<bool, std::size_t, cell_id>> roots;
        for (auto const& [cell, others] : neighbors)
            roots.emplace(!has_a_pattern(cell, cell), size_[cell], cell);

        std::map<cell_id, cell_id> parent;
        for (auto const& [is_plain, size, root] : roots) {
            if (!parent.emplace(root, root).second)
                continue;
            std::vector<cell_id> reached{root};
            for (std::size_t i = 0; i < reached.size(); ++i) {
                cell_id const cell = reached[i];
                for (cell_id const next : neighbors[cell]) {
                    if (next == parent[cell])
                        continue;
                    if (!parent.emplace(next, cell).second)
                        return flaw_along(cell, next, parent, {std::minmax(cell, next)});
                    if (size_[next] < size_[cell] || has_a_pattern(next, next))
                        return flaw_along(root, next, parent, {{root, root}, {next, next}});
                    reached.push_back(next);
                }
            }
        }
        return std::nullopt;
    }

    /// Adds the tree's path between two cells, which is what their ways to the root do not share.
    static flaw flaw_along(cell_id a, cell_id b, std::map<cell_id, cell_id> const& parent,
                           std::set<cell_pair> between) {
        for (cell_id cell : {a, b})
            for (cell_id above = 0; (above = parent.at(cell)) != cell; cell = above)
                if (auto const [step, is_new] = between.insert(std::minmax(cell, above)); !is_new)
                    between.erase(step);
        return {5, std::move(between)};
    }

    bool has_a_pattern(cell_id from, cell_id to) const {
        auto const found = blocks_.find({from, to});
        return found != blocks_.end() && found->second.is_a_pattern();
    }

    std::vector<std::size_t> size_;
    std::map<cell_pair, block> blocks_;
};

} // namespace

std::optional<flaw> find_flaw(colored_graph const& g, std::vector<cell_id> const& cell_of) {
    return amenability_test(g, cell_of).run();
}

} // namespace detail

std::optional<unsigned> failed_condition(colored_graph const& g) {
    check_edges(g);
    if (!detail::may_join_ties(g)) {
        detail::note_run(detail::tuned_path::no_ties);
        return std::nullopt;
    }
    auto const found = detail::find_flaw(g, stable_coloring(g));
    return found ? std::optional(found->condition) : std::nullopt;
}

bool is_amenable(colored_graph const& g) {
    return !failed_condition(g);
}

} // namespace igh
