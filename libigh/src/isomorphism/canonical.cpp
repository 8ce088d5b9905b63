#include "../system/huge_pages.hpp"
#include "disjoint_sets.hpp"
#include "first_coloring.hpp"
#include "renumbering.hpp"
#include "solution.hpp"

#include <igh/graph/encoding.hpp>
#include <igh/isomorphism/canonical.hpp>

namespace igh {

struct canonizer::workspace {
    search_options options;
    adjacency around;
    detail::first_coloring color_first;
    detail::partition cells;
    std::vector<vertex_id> positions;
    colored_graph form;
    std::string code;

    detail::solution solve(colored_graph const& g) {
        detail::deadline const time(options.time_limit);
        around.assign(g);
        if (color_first(g, around, cells))
            return {color_first.row(), {}, {}};
        cells.refine(around);
        return detail::solve(around, cells, time);
    }
};

canonizer::canonizer(search_options const& options) : workspace_(std::make_unique<workspace>()) {
    workspace_->options = options;
}

canonizer::canonizer(canonizer&&) noexcept = default;
canonizer& canonizer::operator=(canonizer&&) noexcept = default;
canonizer::~canonizer() = default;

canonical_labeling canonizer::label(colored_graph const& g) {
    detail::solution solved = workspace_->solve(g);
    detail::disjoint_sets orbits(g.order());
    for (auto const [u, v] : solved.equivalent)
        orbits.unite(u, v);
    canonical_labeling labeling{std::vector<vertex_id>(g.order()),
                                std::vector<vertex_id>(g.order()),
                                std::move(solved.group_order_factors)};
    for (vertex_id v = 0; v < g.order(); ++v) {
        labeling.position[solved.row[v]] = v;
        labeling.orbit[v] = orbits.find(v);
    }
    return labeling;
}

colored_graph const& canonizer::form(colored_graph const& g) {
    workspace& w = *workspace_;
    if (&g == &w.form || detail::small_canonical_form(g, w.form))
        return w.form;
    auto const row = w.solve(g).row;
    detail::resize_table(w.form.colors, g.order());
    for (std::size_t i = 0; i < row.size(); ++i)
        w.form.colors[i] = g.colors[row[i]];
    detail::sorted_edges(w.around, row, w.form.edges, w.positions);
    return w.form;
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
    canonizer labeler(options);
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
