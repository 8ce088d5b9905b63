#pragma once

#include <igh/study/verification.hpp>

namespace igh::detail {

/// Each fills in all but the total and what is said about the groups.
verification verify_by_algorithm_2(space const& s, any_invariant const& f,
                                   verification_options const& options);
verification take_census(space const& s, any_invariant const& f,
                         verification_options const& options);

/// Confirms that the graphs of one value all differ, and adds them to the result's collisions of
/// either kind. `concat` is the invariant igh-concat.
void examine_group(std::string const& value, std::span<colored_graph const> graphs, oracle judge,
                   any_invariant& concat, verification& result);

} // namespace igh::detail
