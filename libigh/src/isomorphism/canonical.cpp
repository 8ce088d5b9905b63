#include "first_coloring/small_form.hpp"
#include "general_form.hpp"
#include "passing_form.hpp"
#include "system/tuned_paths.hpp"

#include <igh/graph/encoding.hpp>
#include <igh/isomorphism/canonical.hpp>

#include <utility>

namespace igh {

struct canonizer::workspace {
    explicit workspace(search_options const& options) : general(options) {}

    detail::small_canonizer<8> up_to_8;
    detail::small_canonizer<16> up_to_16;
    detail::general_canonizer general;
    colored_graph const* last_form = nullptr;
    std::string code;
};

canonizer::canonizer(search_options const& options)
    : workspace_(std::make_unique<workspace>(options)) {}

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
    w.general.label(g, labeling);
}

colored_graph const& canonizer::form(colored_graph const& g) {
    workspace& w = *workspace_;
    if (&g == w.last_form)
        return *w.last_form;
    colored_graph const* const small = g.order() <= 8    ? w.up_to_8.form(g)
                                       : g.order() <= 16 ? w.up_to_16.form(g)
                                                         : nullptr;
    detail::note_run(detail::tuned_path::small_form, small != nullptr ? 1 : 0);
    return *(w.last_form = small != nullptr ? small : &w.general.form(g));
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
    auto mapping =
        detail::general_canonizer({options.time_limit, detail::passing_form}).likely_mapping(g, h);
    return mapping && is_isomorphism(g, h, *mapping) ? std::move(mapping) : std::nullopt;
}

} // namespace igh
