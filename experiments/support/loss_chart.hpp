#pragma once

#include <igh/study/verification.hpp>

namespace igh::experiments {

/// How some invariants do on spaces of growing size.
struct losses {
    struct series {
        std::string name;
        std::vector<tally> tallies; ///< One for each space, or for the first few.
    };

    std::vector<space> spaces;
    std::vector<series> invariants;
};

/// An SVG with a line for each invariant: the share of each space's classes that it loses, on a
/// logarithmic scale that has "none" at its foot. The same figures give the same bytes.
std::string draw_losses(losses const& measured);

} // namespace igh::experiments
