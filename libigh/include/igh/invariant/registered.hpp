#pragma once

// For the file that defines an invariant. It ends with:
//
//     template any_invariant registered<its_type>();

#include <igh/invariant/registry.hpp>

namespace igh {

template <class Invariant>
any_invariant registered() {
    return any_invariant::of<Invariant>();
}

} // namespace igh
