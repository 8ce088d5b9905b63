#pragma once

#include <igh/space/space.hpp>

#include <cstdint>
#include <functional>

namespace igh {

struct sample_options {
    std::uint64_t size = 1;
    std::uint64_t seed = 0;
    bool unique = false;  ///< Without replacement.
    unsigned threads = 0; ///< 0 for every core.
};

/// Calls `visit` for `options.size` graphs, each exactly uniform over the classes of the space.
///
/// It draws ordered, colored graphs uniformly and keeps those that `enumerate` would list. A seed
/// gives the same graphs on every platform and thread count, and a smaller sample is the start of a
/// larger one. Throws as check_listable does; input_error if a unique sample is larger than the
/// space; and limit_error if a graph would take more than 10^8 draws.
void sample(space const& s, sample_options const& options,
            std::function<void(small_graph const&)> const& visit);

} // namespace igh
