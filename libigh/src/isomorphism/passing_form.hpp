#pragma once

#include <igh/isomorphism/canonical.hpp>

namespace igh::detail {

/// A third kind of form, for graphs that are compared within one process. No result may store it or
/// show its numbering, so it is free to change. It is the fast form, but takes complete joins apart
/// (complement_dense_joins), cuts long chains in half (thin_cut), and counts short cycles where
/// refinement is stuck (split_by_short_cycles).
inline constexpr form_kind passing_form{-1};

} // namespace igh::detail
