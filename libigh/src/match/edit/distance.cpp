#include "distance.hpp"

#include "large/repair.hpp"

#include <algorithm>
#include <unordered_map>

namespace igh::detail {
namespace {

/// Up to this order the exact search runs to its end. Above, it gets a short turn before the
/// matcher, and a long one with the matcher's result to beat.
constexpr std::size_t always_exact = 10;
constexpr std::int64_t first_exact_steps = 10'000'000;
constexpr std::int64_t last_exact_steps = 200'000'000;
/// With so many steps the search nearly always ends on molecules and other graphs as sparse.
constexpr std::size_t most_atoms = 25;
constexpr std::int64_t exact_steps_for_molecules = 20'000'000'000;
constexpr std::int64_t repair_steps = 5'000'000;
constexpr std::int64_t repair_steps_per_item = 2'000; // For each vertex and each arc.

/// The insertions, deletions and replacements that turn one multiset into the other.
std::size_t multiset_distance(std::vector<std::uint32_t> const& a,
                              std::vector<std::uint32_t> const& b) {
    std::unordered_map<std::uint32_t, std::size_t> unmet;
    for (std::uint32_t const item : a)
        ++unmet[item];
    std::size_t distance = std::max(a.size(), b.size());
    for (std::uint32_t const item : b) {
        if (std::size_t& count = unmet[item]; count > 0) {
            --count;
            --distance;
        }
    }
    return distance;
}

std::vector<std::uint32_t> labels_of(arc_graph const& g) {
    std::vector<std::uint32_t> labels(g.arcs.size());
    std::ranges::transform(g.arcs, labels.begin(), &arc::label);
    return labels;
}

/// An edit of an edge changes two degrees by 1, and no mapping pairs degrees better than by rank.
/// The sum of their differences by rank equals that of the counts of vertices above each degree.
std::size_t bound_by_degrees(arc_graph const& g, arc_graph const& h) {
    std::vector<std::array<std::int64_t, 2>> surplus(std::max(g.arcs.size(), h.arcs.size()) * 2);
    for (auto const& [graph, sign] : {std::pair(&g, 1), {&h, -1}}) {
        std::vector<std::array<std::uint32_t, 2>> degrees(graph->order());
        std::size_t const in = graph->undirected ? 0 : 1;
        for (arc const& a : graph->arcs) {
            surplus[degrees[a.source][0]++][0] += sign;
            surplus[degrees[a.target][in]++][in] += sign;
        }
    }
    std::size_t sum = 0;
    for (auto const [out, in] : surplus)
        sum += static_cast<std::size_t>(std::abs(out) + std::abs(in));
    return (sum + 1) / 2;
}

vertex_images inverse_of(vertex_images const& images, std::size_t order) {
    vertex_images inverse(order, no_vertex);
    for (vertex_id v = 0; v < images.size(); ++v)
        if (images[v] != no_vertex)
            inverse[images[v]] = v;
    return inverse;
}

edit_script checked(bounds const& known, arc_graph const& g, arc_graph const& h) {
    edit_script script = edits_under(known.images, g, h);
    script.lower_bound = known.lower;
    if (!turns_into(script, g, h) || script.cost() != known.upper || known.lower > known.upper)
        throw error("the edits that were found do not pass their check; this is a fault in igh");
    return script;
}

} // namespace

void bound_from_below(bounds& known, arc_graph const& g, arc_graph const& h) {
    std::size_t const on_vertices = multiset_distance(g.colors, h.colors);
    std::size_t const on_labels = multiset_distance(labels_of(g), labels_of(h));
    known.lower = std::max(known.lower, on_vertices + std::max(on_labels, bound_by_degrees(g, h)));
    if (known.lower == 0) {
        if (auto found = isomorphism_of(g, h)) {
            known = {0, 0, std::move(*found)};
            return;
        }
    }
    if (on_vertices + on_labels == 0) // One edit would change one of the two multisets.
        known.lower = std::max<std::size_t>(known.lower, 2);
}

bounds const& distance_from::to(arc_graph const& h, std::size_t limit) {
    known_.lower = 0;
    known_.upper = SIZE_MAX;
    auto const is_settled = [&] { return known_.lower == known_.upper || known_.lower > limit; };
    std::size_t const order = std::max(g_.order(), h.order());
    effort at_first(order <= always_exact ? INT64_MAX : first_exact_steps);
    exact_.tighten(known_, h, limit, at_first);
    if (!is_settled())
        bound_from_below(known_, g_, h);
    if (is_settled())
        return known_;

    auto const items =
        static_cast<std::int64_t>(g_.order() + g_.arcs.size() + h.order() + h.arcs.size());
    effort for_repair(repair_steps + repair_steps_per_item * items,
                      order > exact_search::max_order ? extra_time_ : std::nullopt);
    match_and_repair(known_, g_, h, for_repair);
    bool const is_sparse = 4 * std::max(g_.arcs.size(), h.arcs.size()) <= 5 * order;
    effort at_last(is_sparse && order <= most_atoms ? exact_steps_for_molecules : last_exact_steps,
                   extra_time_);
    if (h.order() < g_.order() && order <= exact_search::max_order) { // It then deletes no vertex.
        known_.images = inverse_of(known_.images, h.order());
        exact_search(h).tighten(known_, g_, limit, at_last);
        known_.images = inverse_of(known_.images, g_.order());
    } else {
        exact_.tighten(known_, h, limit, at_last);
    }
    return known_;
}

edit_script distance_from::checked_edits(arc_graph const& h) const {
    return checked(known_, g_, h);
}

comparison::comparison(colored_graph const& g, colored_graph const& h, diff_options const& options,
                       std::array<model_roles, 2> const* roles) {
    color_numbers numbers;
    graphs = {to_arcs(g, numbers, from.data()), to_arcs(h, numbers, &from[1])};
    if (options.undirected && std::ranges::all_of(graphs, is_symmetric))
        for (std::size_t side = 0; side < 2; ++side)
            drop_directions(graphs[side], &from[side]);
    if (roles != nullptr) {
        std::array<model_roles, 2> own;
        for (std::size_t side = 0; side < 2; ++side)
            for (vertex_id const v : from[side].vertices)
                own[side].push_back((*roles)[side][v]);
        script = checked(tell_story(graphs, own, options), graphs[0], graphs[1]);
        return;
    }
    distance_from search(graphs[0], options);
    search.to(graphs[1]);
    script = search.checked_edits(graphs[1]);
}

std::size_t proved_distance(std::size_t lower_bound, std::size_t cost, std::string const& of) {
    if (lower_bound != cost)
        throw undecided("the distance of " + of + " is at least " + std::to_string(lower_bound) +
                        " and at most " + std::to_string(cost) + "; a time limit buys more search");
    return cost;
}

} // namespace igh::detail

igh::edit_script igh::diff(colored_graph const& g, colored_graph const& h,
                           diff_options const& options) {
    auto [from, graphs, script] = detail::comparison(g, h, options);
    for (auto& [u, v] : script.mapping) {
        u = from[0].vertices[u];
        v = from[1].vertices[v];
    }
    script.vertex_edits =
        detail::described(script.vertex_edits, from[0].vertices, from[1].vertices);
    script.edge_edits = detail::described(script.edge_edits, from[0].edges, from[1].edges);
    return script;
}
