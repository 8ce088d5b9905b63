#pragma once

#include <igh/study/verification.hpp>

namespace igh::detail {

/// Fills in all but the total, the pairs and what is said about the groups.
verification verify_by_algorithm_2(space const& s, any_invariant const& f,
                                   verification_options const& options);

} // namespace igh::detail
