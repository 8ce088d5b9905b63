#pragma once

#include <igh/study/verification.hpp>

namespace igh::detail {

/// Each fills in all but the total and what is said about the groups.
verification verify_by_algorithm_2(space const& s, any_invariant const& f,
                                   verification_options const& options);
verification take_census(space const& s, any_invariant const& f,
                         verification_options const& options);

} // namespace igh::detail
