#pragma once

// Canonical labeling of a graph of any size: a first coloring, and then the steps of
// canonical_order.hpp on what that leaves undecided.

#include "canonical_order.hpp"
#include "first_coloring/first_coloring.hpp"
#include "first_coloring/layer_sweeps.hpp"

namespace igh::detail {

/// The members do what those of `canonizer` do.
class general_canonizer {
public:
    explicit general_canonizer(search_options const& options) : options_(options) {}

    /// With `keeps_generators`, returns the moves of each of the group's generators.
    std::vector<std::vector<edge>> label(colored_graph const& g, canonical_labeling& labeling,
                                         bool keeps_generators = false);
    colored_graph const& form(colored_graph const& g);

    /// For two graphs of one order: a mapping that is an isomorphism if there is any.
    std::optional<vertex_mapping> likely_mapping(colored_graph const& g, colored_graph const& h);

    /// Summed over all calls.
    search_counters counters;

private:
    bool takes_sweeps(colored_graph const& g) const;

    /// Returns the vertices in canonical order, and leaves the group in `found_`.
    std::span<vertex_id const> put_in_order(colored_graph const& g, bool keeps_generators);
    /// The same if the first coloring leaves little to do. Otherwise it leaves `cells_` stable.
    std::optional<std::span<vertex_id const>> begin(colored_graph const& g,
                                                    search_terms const& terms);
    void decide_the_few(colored_graph const& g, first_cells const& first,
                        search_terms const& terms);

    search_options options_;
    first_coloring by_surroundings_;
    layer_sweeps by_sweeps_;
    search_graph around_;
    partition cells_;
    solution found_;

    colored_graph form_;
    std::vector<vertex_id> positions_;
    table_block tables_;
};

} // namespace igh::detail
