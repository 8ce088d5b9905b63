#pragma once

#include <igh/invariant/invariant.hpp>

namespace igh::detail {

/// The invariant "wl1:ROUNDS". Throws input_error unless the text is a whole number.
any_invariant wl1_stopped_after(std::string_view rounds);

} // namespace igh::detail
