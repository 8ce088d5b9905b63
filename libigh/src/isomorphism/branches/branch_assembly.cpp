#include "graph_part.hpp"
#include "isomorphism/canonical_order.hpp"
#include "isomorphism/passing_form.hpp"
#include "isomorphism/refinement/short_cycles.hpp"
#include "large_branches.hpp"
#include "sparser_graphs.hpp"
#include "system/huge_pages.hpp"
#include "system/interruption.hpp"
#include "uniform_joins.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace igh::detail {
namespace {

/// The branches, each in its canonical order and with a code that is equal for interchangeable
/// ones.
class solved_branches {
public:
    solved_branches(branches const& pieces, partition const& cells, search_terms const& terms,
                    solution& whole) {
        reserve_table(entries_, pieces.count());
        reserve_table(vertices_, pieces.vertex_count());
        reserve_table(codes_, pieces.count() + pieces.vertex_count() + pieces.edge_count());
        for (std::size_t b = 0; b < pieces.count(); ++b) {
            auto const vertices = pieces.vertices(b);
            auto const cell_at = [&](std::size_t i) { return cells.cell_of(vertices[i]); };
            ordering_.resize(vertices.size());
            std::iota(ordering_.begin(), ordering_.end(), 0);
            if (std::any_of(ordering_.begin() + 1, ordering_.end(),
                            [&](vertex_id i) { return cell_at(i) == cell_at(i - 1); })) {
                graph_.assign(vertices.size(), pieces.edges(b));
                cells_.assign_in_order(vertices.size(),
                                       [&](vertex_id i) { return cell_at(i) != cell_at(i - 1); });
                // The shortcut for trees finds no generators.
                bool const is_tree =
                    graph_.edge_count() + 1 == graph_.order() && !terms.keeps_generators;
                terms.counters.trees += is_tree ? 1 : 0;
                adopt(is_tree ? solve_tree(graph_, cells_) : solve(graph_, cells_, terms), vertices,
                      whole);
            }

            entries_.push_back({vertices_.size(), vertices.size(), codes_.size(),
                                1 + vertices.size() + pieces.edges(b).size()});
            codes_.push_back(vertices.size());
            place_.resize(vertices.size());
            for (vertex_id i = 0; i < vertices.size(); ++i) {
                vertices_.push_back(vertices[ordering_[i]]);
                codes_.push_back(cell_at(i));
                place_[ordering_[i]] = i;
            }
            for (auto const [source, target] : pieces.edges(b))
                codes_.push_back(std::uint64_t{place_[source]} << 32 | place_[target]);
            std::sort(codes_.end() - std::ssize(pieces.edges(b)), codes_.end());
        }
        auto const before = [&](entry const& a, entry const& b) {
            return std::ranges::lexicographical_compare(code(a), code(b));
        };
        if (!std::is_sorted(entries_.begin(), entries_.end(), before))
            std::sort(entries_.begin(), entries_.end(), before);
    }

    std::span<vertex_id const> vertices(std::size_t rank) const {
        return std::span(vertices_).subspan(entries_[rank].first_vertex, entries_[rank].order);
    }

    bool repeats_previous(std::size_t rank) const {
        return rank > 0 && std::ranges::equal(code(entries_[rank - 1]), code(entries_[rank]));
    }

private:
    struct entry {
        std::size_t first_vertex;
        std::size_t order;
        std::size_t first_word;
        std::size_t words;
    };

    std::span<std::uint64_t const> code(entry const& e) const {
        return std::span(codes_).subspan(e.first_word, e.words);
    }

    void adopt(solution part, std::span<vertex_id const> vertices, solution& whole) {
        ordering_ = std::move(part.ordering);
        for (auto const [u, v] : part.equivalent)
            whole.equivalent.push_back({vertices[u], vertices[v]});
        for (auto& moves : part.generators) {
            renumber(moves, vertices);
            whole.generators.push_back(std::move(moves));
        }
        whole.group_order_factors.insert(whole.group_order_factors.end(),
                                         part.group_order_factors.begin(),
                                         part.group_order_factors.end());
    }

    std::vector<entry> entries_;
    std::vector<vertex_id> vertices_;
    std::vector<std::uint64_t> codes_;

    // Of the branch at hand.
    search_graph graph_;
    partition cells_;
    std::vector<vertex_id> ordering_;
    std::vector<vertex_id> place_;
};

/// Puts a lone branch, which has all the undecided vertices, in the place of `g` and `cells`.
graph_part narrow_to(branches&& lone, search_graph& g, partition& cells) {
    assert(lone.count() == 1);
    branches const pieces = std::move(lone); // The search can then use its memory.
    auto const vertices = pieces.vertices(0);
    graph_part part{{vertices.begin(), vertices.end()}, std::vector<vertex_id>(vertices.size())};
    std::vector<std::uint8_t> starts_cell(vertices.size());
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        part.positions[i] = cells.position(vertices[i]);
        starts_cell[i] = part.positions[i] == cells.cell_of(vertices[i]) ? 1 : 0;
    }
    g.assign(vertices.size(), pieces.edges(0));
    cells.assign_in_order(vertices.size(), [&](vertex_id i) { return starts_cell[i] != 0; });
    return part;
}

/// For a graph that is all one branch.
solution solve_one_branch(search_graph& g, partition& cells, search_terms const& terms) {
    if (auto const other =
            terms.form == passing_form ? complement_dense_joins(g, cells) : nullptr) {
        if (branches const pieces(*other, cells, uniform_joins(*other, cells));
            pieces.count() > 1) {
            ++terms.counters.complements;
            return assemble(pieces, cells, terms);
        }
    }
    if (terms.form == passing_form && terms.splits_left > 0 && split_by_short_cycles(g, cells)) {
        ++terms.counters.short_cycles;
        search_terms deeper = terms;
        --deeper.splits_left;
        return solve(g, cells, deeper);
    }
    return search(g, cells, terms);
}

} // namespace

void search_terms::check_time() const {
    detail::check_interruption();
    if (limit_ && std::chrono::steady_clock::now() - start_ > *limit_)
        throw undecided("undecided: the search for a canonical form passed its time limit");
}

solution solve(search_graph& g, partition& cells, search_terms const& terms) {
    if (cells.is_discrete())
        return {cells.ordering(), {}, {}};
    assert(cells.is_stable(g));
    terms.check_time();
    auto const joins = uniform_joins(g, cells);
    if (is_one_branch(g, cells, joins))
        return solve_one_branch(g, cells, terms);
    branches pieces(g, cells, joins);
    if (pieces.count() > 1)
        return assemble(pieces, cells, terms);
    std::vector<vertex_id> ordering = cells.ordering();
    graph_part const part = narrow_to(std::move(pieces), g, cells);
    solution found = solve_one_branch(g, cells, terms);
    part.carry_over(found, ordering);
    found.ordering = std::move(ordering);
    return found;
}

solution assemble(branches const& pieces, partition const& cells, search_terms const& terms) {
    solution whole{cells.ordering(), {}, {}};
    reserve_table(whole.equivalent, pieces.vertex_count());
    solved_branches const sorted(pieces, cells, terms, whole);
    std::vector<vertex_id> filled(cells.size());
    std::uint32_t copies = 1;
    for (std::size_t rank = 0; rank < pieces.count(); ++rank) {
        auto const vertices = sorted.vertices(rank);
        for (vertex_id const v : vertices)
            whole.ordering[cells.cell_of(v) + filled[cells.cell_of(v)]++] = v;
        copies = sorted.repeats_previous(rank) ? copies + 1 : 1;
        if (copies == 1)
            continue;
        whole.group_order_factors.push_back(copies);
        for (std::size_t i = 0; i < vertices.size(); ++i)
            whole.equivalent.push_back({sorted.vertices(rank - 1)[i], vertices[i]});
        if (terms.keeps_generators) {
            auto& exchange = whole.generators.emplace_back();
            for (auto const [u, v] : std::span(whole.equivalent).last(vertices.size()))
                exchange.insert(exchange.end(), {{u, v}, {v, u}});
        }
    }
    return whole;
}

} // namespace igh::detail
