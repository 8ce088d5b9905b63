#pragma once

#include <igh/graph/big_integer.hpp>
#include <igh/isomorphism/canonical.hpp>

#include <vector>

namespace igh {

/// The number of automorphisms, as permutations of the vertices.
inline big_integer group_order(canonical_labeling const& labeling) {
    std::vector<big_integer> factors(labeling.group_order_factors.begin(),
                                     labeling.group_order_factors.end());
    // Factors of like size are multiplied first: a product of 10^5 twins has half a million digits.
    for (std::size_t gap = 1; gap < factors.size(); gap *= 2)
        for (std::size_t i = 0; i + gap < factors.size(); i += 2 * gap)
            factors[i] *= factors[i + gap];
    return factors.empty() ? 1 : factors.front();
}

} // namespace igh
