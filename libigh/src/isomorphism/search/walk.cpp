#include "walk.hpp"

#include "target_cells.hpp"

namespace igh::detail {
namespace {

/// The second graph may take so many times the steps of the first.
constexpr std::size_t most_walks = 4;

struct crossing {
    vertex_id target;
    std::size_t trace_start;
    std::size_t history;
    std::optional<vertex_id> first_try{};
    /// Copied only if the first try fails, or many twins would take quadratic time.
    std::optional<std::vector<vertex_id>> untried{};
};

std::optional<vertex_id> next_try(crossing& at, partition const& cells) {
    auto const members = cells.members(at.target);
    if (!at.first_try)
        return at.first_try = members.back();
    if (!at.untried)
        std::erase(at.untried.emplace(members.begin(), members.end()), *at.first_try);
    if (at.untried->empty())
        return std::nullopt;
    vertex_id const v = at.untried->back();
    at.untried->pop_back();
    return v;
}

bool orderings_correspond(search_graph const& g, partition const& g_cells, search_graph const& h,
                          partition const& h_cells) {
    std::vector<std::int64_t> unmet(g.order());
    for (vertex_id i = 0; i < g.order(); ++i) {
        for (vertex_id const v : g.successors(g_cells.ordering()[i]))
            ++unmet[g_cells.position(v)];
        for (vertex_id const v : h.successors(h_cells.ordering()[i]))
            if (--unmet[h_cells.position(v)] < 0)
                return false;
        if (g.out_degree(g_cells.ordering()[i]) != h.out_degree(h_cells.ordering()[i]))
            return false;
    }
    return true;
}

} // namespace

walk_result walk_in_step(search_graph const& g, partition& g_cells, search_graph const& h,
                         partition& h_cells, search_terms const& terms) {
    g_cells.note_symmetry(g);
    h_cells.note_symmetry(h);
    std::size_t const g_history = g_cells.history();
    std::size_t const h_history = h_cells.history();
    std::vector<crossing> path;
    std::vector<std::uint64_t> trace; // The word of a step is odd, and a refinement ends with 0.
    target_cells targets(g_cells, terms.form);
    std::array<position_range, 1> const everywhere{{{0, g_cells.size()}}};
    while (auto const target = targets.choose(g, everywhere, path.size())) {
        terms.check_time();
        path.push_back({*target, trace.size(), h_history});
        g_cells.individualize(g_cells.members(*target).back());
        while (auto const seen = g_cells.step(g))
            trace.push_back(*seen | 1);
        trace.push_back(0);
    }

    std::size_t steps = 0;
    auto const fits = [&](crossing const& at, vertex_id v) {
        h_cells.individualize(v);
        for (std::size_t i = at.trace_start;; ++i, ++steps)
            if (auto const seen = h_cells.step(h); !seen || (*seen | 1) != trace[i])
                return !seen && trace[i] == 0;
    };
    for (std::size_t depth = 0; ++steps <= most_walks * trace.size() + 1;) {
        terms.check_time();
        if (depth == path.size()) {
            if (orderings_correspond(g, g_cells, h, h_cells))
                return walk_result::found;
            break;
        }
        crossing& at = path[depth];
        if (!at.first_try) {
            at.history = h_cells.history();
            if (h_cells.cell_of(h_cells.ordering()[at.target]) != at.target ||
                h_cells.size(at.target) < 2)
                break; // Two traces are equal by chance.
        }
        h_cells.undo(at.history);
        if (auto const v = next_try(at, h_cells)) {
            depth += fits(at, *v) ? 1 : 0;
            continue;
        }
        if (depth-- == 0)
            return walk_result::impossible;
        at = {at.target, at.trace_start, 0};
    }
    g_cells.undo(g_history);
    h_cells.undo(h_history);
    return walk_result::given_up;
}

} // namespace igh::detail
