#pragma once

#include <igh/invariant/invariant.hpp>

#include <string_view>
#include <vector>

namespace igh {

/// One object of each registered invariant.
std::vector<any_invariant> registered_invariants();

/// Throws input_error, with the choices, for a name that is not registered.
any_invariant make_invariant(std::string_view name, invariant_options const& options = {});

/// What the registry knows of an invariant is this function. The invariant's own file includes
/// registered.hpp and instantiates it.
template <class Invariant>
any_invariant registered();

} // namespace igh
