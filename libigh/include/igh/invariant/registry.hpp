#pragma once

#include <igh/invariant/invariant.hpp>

#include <string_view>
#include <vector>

namespace igh {

/// One object of each registered invariant.
std::vector<any_invariant> registered_invariants();

/// Throws input_error, with the choices, for a name that is not registered. Besides those, "wl1:R"
/// is wl1 stopped after R rounds.
any_invariant make_invariant(std::string_view name, invariant_options const& options = {});

/// Adds an invariant for the rest of the program's run: make_invariant knows its name from now on,
/// and registered_invariants lists it. Returns the invariant. Throws input_error if the name is
/// empty or taken.
any_invariant register_invariant(any_invariant f);

/// The same for a type that models `invariant`.
template <invariant Invariant>
any_invariant register_invariant() {
    return register_invariant(any_invariant::of<Invariant>());
}

/// The same for a function from a colored_graph to a std::string.
template <class Function>
any_invariant register_invariant(invariant_info const& info, Function f) {
    return register_invariant(any_invariant::from(info, std::move(f)));
}

/// The registry calls this function to make an invariant of igh's own tree, and so needs no
/// definition of its type. The invariant's own file includes registered.hpp and instantiates it.
template <class Invariant>
any_invariant registered();

} // namespace igh
