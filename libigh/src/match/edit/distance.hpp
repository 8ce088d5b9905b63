#pragma once

#include "story.hpp"

#include <array>

namespace igh::detail {

/// Raises `known.lower` by counting, and settles `known` if the graphs are isomorphic.
void bound_from_below(bounds& known, arc_graph const& g, arc_graph const& h);

/// Chooses among the searches, for one graph, which must outlive it, and any number of others.
class distance_from {
public:
    distance_from(arc_graph const& g, diff_options const& options)
        : g_(g), exact_(g), extra_time_(options.time_limit) {}

    /// Valid until the next call. It may stop once `lower` is above the limit.
    bounds const& to(arc_graph const& h, std::size_t limit = SIZE_MAX);

    /// The edits behind the last result. Throws if the checker does not confirm them.
    edit_script checked_edits(arc_graph const& h) const;

private:
    arc_graph const& g_;
    exact_search exact_;
    std::optional<std::chrono::duration<double>> extra_time_;
    bounds known_;
};

/// What `diff` finds, still in the numbers of the arc graphs.
struct comparison {
    /// With `roles`, which follow the vertices of `g` and `h`, the edits are those of story.hpp.
    comparison(colored_graph const& g, colored_graph const& h, diff_options const& options,
               std::array<model_roles, 2> const* roles = nullptr);

    std::array<origins, 2> from;
    std::array<arc_graph, 2> graphs;
    edit_script script;
};

} // namespace igh::detail
