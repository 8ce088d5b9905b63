#include "general_form.hpp"

#include "disjoint_sets.hpp"
#include "first_coloring/undecided_part.hpp"
#include "refinement/short_cycles.hpp"
#include "search/renumbering.hpp"
#include "search/walk.hpp"
#include "system/huge_pages.hpp"

#include <cassert>
#include <utility>

namespace igh::detail {

namespace {

// These two are part of the fast form, and may not change.
constexpr std::size_t most_vertices_without_sweeps = 16;
constexpr std::size_t most_edges_per_swept_vertex = 16;

/// If under one vertex in so many is undecided, the later steps get only that part of the graph.
constexpr std::size_t vertices_per_rare_tie = 4;

[[maybe_unused]] bool is_a_permutation(std::span<vertex_id const> ordering) {
    std::vector<bool> is_listed(ordering.size());
    for (vertex_id const v : ordering)
        is_listed.at(v) = true;
    return std::ranges::count(is_listed, false) == 0;
}

} // namespace

/// Sweeps gain nothing on a small graph or a dense one, and `around_` refuses too large a one.
bool general_canonizer::takes_sweeps(colored_graph const& g) const {
    return options_.form != form_kind::standard && g.order() > most_vertices_without_sweeps &&
           g.edges.size() <= most_edges_per_swept_vertex * g.order() &&
           (g.order() | g.edges.size()) >> 31 == 0;
}

std::span<vertex_id const> general_canonizer::put_in_order(colored_graph const& g,
                                                           bool keeps_generators) {
    search_terms terms(options_, counters);
    terms.keeps_generators = keeps_generators;
    if (auto const ordering = begin(g, terms))
        return *ordering;
    found_ = solve(around_, cells_, terms);
    return found_.ordering;
}

std::optional<vertex_mapping> general_canonizer::likely_mapping(colored_graph const& g,
                                                                colored_graph const& h) {
    search_terms const terms(options_, counters);
    general_canonizer other(options_);
    auto from = begin(g, terms);
    auto to = other.begin(h, terms);
    if (from.has_value() != to.has_value())
        return std::nullopt;
    if (!from) {
        auto const are_alike = [&] {
            return std::ranges::equal(cells_.ordering(), other.cells_.ordering(),
                                      [&](vertex_id u, vertex_id v) {
                                          return cells_.cell_of(u) == other.cells_.cell_of(v) &&
                                                 g.colors[u] == h.colors[v];
                                      });
        };
        if (!are_alike() ||
            split_by_short_cycles(around_, cells_) !=
                split_by_short_cycles(other.around_, other.cells_) ||
            !are_alike())
            return std::nullopt;
        walk_result const walk = walk_in_step(around_, cells_, other.around_, other.cells_, terms);
        if (walk == walk_result::impossible)
            return std::nullopt;
        counters.walks += walk == walk_result::found ? 1 : 0;
        for (general_canonizer* const each : {this, &other})
            each->found_ = walk == walk_result::found
                               ? solution{each->cells_.ordering(), {}, {}}
                               : solve(each->around_, each->cells_, {options_, counters});
        from = found_.ordering;
        to = other.found_.ordering;
    }
    vertex_mapping mapping(g.order());
    for (std::size_t i = 0; i < mapping.size(); ++i)
        mapping[(*from)[i]] = (*to)[i];
    return mapping;
}

std::optional<std::span<vertex_id const>> general_canonizer::begin(colored_graph const& g,
                                                                   search_terms const& terms) {
    found_ = {};
    bool const sweeps = takes_sweeps(g);
    if (!sweeps)
        around_.assign(g);
    first_cells const first = sweeps ? by_sweeps_(g) : by_surroundings_(g, around_);
    std::size_t const ties = g.order() - first.count();
    if (ties == 0)
        return first.ordering;
    if (sweeps && ties < g.order() / vertices_per_rare_tie) {
        decide_the_few(g, first, terms);
        return first.ordering;
    }
    cells_.assign(first.ordering, [&](vertex_id i) { return first.starts_cell[i] != 0; });
    if (sweeps) {
        by_sweeps_ = {}; // The search can use its memory.
        around_.assign(g.order(), g.edges);
    }
    cells_.refine(around_);
    return std::nullopt;
}

/// Rearranges the ordering of `first`.
void general_canonizer::decide_the_few(colored_graph const& g, first_cells const& first,
                                       search_terms const& terms) {
    undecided_part const part(g.edges, first);
    std::size_t const order = part.vertices.size();
    around_.assign(order, part.edges);
    cells_.assign_in_order(order,
                           [&](vertex_id i) { return first.starts_cell[part.positions[i]] != 0; });
    cells_.refine(around_);
    found_ = solve(around_, cells_, terms);
    part.carry_over(found_, first.ordering);
}

std::vector<std::vector<edge>> general_canonizer::label(colored_graph const& g,
                                                        canonical_labeling& labeling,
                                                        bool keeps_generators) {
    auto const ordering = put_in_order(g, keeps_generators);
    assert(ordering.size() == g.order() && is_a_permutation(ordering));
    resize_table(labeling.position, g.order());
    for (vertex_id i = 0; i < ordering.size(); ++i)
        labeling.position[ordering[i]] = i;
    resize_table(labeling.orbit, g.order());
    labeling.orbit = disjoint_sets(std::move(labeling.orbit)).names_after(found_.equivalent);
    labeling.group_order_factors = std::move(found_.group_order_factors);
    return std::move(found_.generators);
}

colored_graph const& general_canonizer::form(colored_graph const& g) {
    auto const ordering = put_in_order(g, false);
    assert(ordering.size() == g.order() && is_a_permutation(ordering));
    resize_table(form_.colors, g.order());
    for (std::size_t i = 0; i < ordering.size(); ++i)
        form_.colors[i] = g.colors[ordering[i]];
    bool const fits_cache = g.order() < 1U << 14;
    bool const has_long_lists = g.edges.size() > 4 * g.order();
    bool const is_at_hand =
        !takes_sweeps(g) && around_.order() == g.order() && around_.edge_count() == g.edges.size();
    if (is_at_hand && (fits_cache || has_long_lists))
        sorted_edges(around_, ordering, form_.edges, positions_);
    else
        sorted_edges(g.edges, ordering, form_.edges, tables_);
    assert(std::ranges::is_sorted(form_.edges) && form_.edges.size() == g.edges.size());
    return form_;
}

} // namespace igh::detail
