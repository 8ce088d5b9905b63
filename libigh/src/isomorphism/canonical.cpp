#include "../system/huge_pages.hpp"
#include "canonical_order.hpp"
#include "disjoint_sets.hpp"
#include "first_coloring.hpp"
#include "renumbering.hpp"
#include "small_form.hpp"

#include <igh/graph/encoding.hpp>
#include <igh/isomorphism/canonical.hpp>

#include <utility>

namespace igh {

struct canonizer::workspace {
    search_options options;
    detail::small_canonizer<8> up_to_8;
    detail::small_canonizer<16> up_to_16;
    detail::search_graph around;
    detail::first_coloring color_first;
    detail::partition cells;
    std::vector<vertex_id> positions;
    colored_graph form;
    colored_graph const* last_form = nullptr;
    std::string code;
    bool has_adjacency = false; // For the graph that was solved last.

    detail::solution solve(colored_graph const& g) {
        detail::search_terms const terms(options);
        // Sweeps gain nothing on a small graph or a dense one, and `around` refuses too large a
        // one.
        has_adjacency = options.form == form_kind::standard || g.order() <= 16 ||
                        g.edges.size() > 16 * g.order() || (g.order() | g.edges.size()) >> 31 != 0;
        if (has_adjacency)
            around.assign(g);
        if (has_adjacency ? color_first.by_surroundings(g, around) : color_first.by_sweeps(g))
            return {color_first.row(), {}, {}};
        require_adjacency(g);
        color_first.set(cells);
        cells.refine(around);
        return detail::solve(around, cells, terms);
    }

    [[gnu::noinline]] colored_graph const& general_form(colored_graph const& g) {
        auto const row = solve(g).row;
        detail::resize_table(form.colors, g.order());
        for (std::size_t i = 0; i < row.size(); ++i)
            form.colors[i] = g.colors[row[i]];
        require_adjacency(g);
        detail::sorted_edges(around, row, form.edges, positions);
        return form;
    }

    void require_adjacency(colored_graph const& g) {
        if (!std::exchange(has_adjacency, true))
            around.assign(g.order(), g.edges);
    }
};

canonizer::canonizer(search_options const& options) : workspace_(std::make_unique<workspace>()) {
    workspace_->options = options;
}

canonizer::canonizer(canonizer&&) noexcept = default;
canonizer& canonizer::operator=(canonizer&&) noexcept = default;
canonizer::~canonizer() = default;

canonical_labeling canonizer::label(colored_graph const& g) {
    canonical_labeling labeling;
    label(g, labeling);
    return labeling;
}

void canonizer::label(colored_graph const& g, canonical_labeling& labeling) {
    workspace& w = *workspace_;
    if (g.order() <= 8 ? w.up_to_8.label(g, labeling)
                       : g.order() <= 16 && w.up_to_16.label(g, labeling))
        return;
    detail::solution solved = w.solve(g);
    labeling.position.resize(g.order());
    for (vertex_id i = 0; i < g.order(); ++i)
        labeling.position[solved.row[i]] = i;
    labeling.orbit = std::move(solved.row);
    std::iota(labeling.orbit.begin(), labeling.orbit.end(), 0);
    detail::disjoint_sets orbits(solved.equivalent.empty() ? 0 : g.order());
    for (auto const [u, v] : solved.equivalent)
        orbits.unite(u, v);
    for (auto const [u, v] : solved.equivalent)
        labeling.orbit[u] = labeling.orbit[v] = orbits.find(u);
    labeling.group_order_factors = std::move(solved.group_order_factors);
}

colored_graph const& canonizer::form(colored_graph const& g) {
    workspace& w = *workspace_;
    if (&g == w.last_form)
        return *w.last_form;
    colored_graph const* const small = g.order() <= 8    ? w.up_to_8.form(g)
                                       : g.order() <= 16 ? w.up_to_16.form(g)
                                                         : nullptr;
    return *(w.last_form = small != nullptr ? small : &w.general_form(g));
}

std::string const& canonizer::code(colored_graph const& g) {
    workspace_->code.clear();
    encode_graph(workspace_->code, form(g));
    return workspace_->code;
}

std::optional<vertex_mapping> find_isomorphism_by_canonical_form(colored_graph const& g,
                                                                 colored_graph const& h,
                                                                 search_options const& options) {
    check_edges(g);
    check_edges(h);
    if (g.order() != h.order() || g.edges.size() != h.edges.size())
        return std::nullopt;
    canonizer labeler({options.time_limit, form_kind::fast});
    vertex_mapping mapping = labeler.label(g).position;
    auto const h_position = labeler.label(h).position;
    std::vector<vertex_id> h_row(h.order());
    for (vertex_id v = 0; v < h.order(); ++v)
        h_row[h_position[v]] = v;
    for (vertex_id& image : mapping)
        image = h_row[image];
    // The forms are equal exactly if this mapping holds.
    return is_isomorphism(g, h, mapping) ? std::optional(std::move(mapping)) : std::nullopt;
}

} // namespace igh
