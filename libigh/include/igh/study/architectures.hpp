#pragma once

// Is an invariant safe for a space that a file describes?

#include <igh/architecture/classes.hpp>
#include <igh/study/confusion.hpp>
#include <igh/study/verification.hpp>

namespace igh {

struct architecture_verification {
    /// Different architectures with one value.
    struct group {
        std::string value;
        std::vector<architecture> architectures;
    };

    /// The counts. Their own `groups` and `split_example` can hold only small_graphs, so the two
    /// members below take their place.
    verification figures;
    /// The first two of the first group are the smallest pair, as in `verification`.
    std::vector<group> groups;
    std::optional<graph_pair> split_example;

    bool is_exact() const { return figures.is_exact() && groups.empty(); }
};

/// The census that `verify` takes by the orderly method; `options.how` is not used.
architecture_verification verify_architectures(space_classes const& classes, any_invariant const& f,
                                               verification_options const& options = {});

} // namespace igh
