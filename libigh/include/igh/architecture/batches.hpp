#pragma once

// Computes an invariant for many architectures on all cores, and delivers them in their order.

#include <igh/architecture/architecture.hpp>
#include <igh/invariant/invariant.hpp>

#include <functional>
#include <optional>

namespace igh {

struct architecture_batch {
    std::uint64_t first = 0; ///< How many architectures came before this batch.
    std::vector<architecture> architectures;
    std::vector<colored_graph> graphs; ///< Empty without an invariant, as `values` is.
    std::vector<std::string> values;
    std::string text; ///< For the caller's use.
};

/// Gives the next architecture, or null after the last, as a class_cursor does.
using architecture_source = std::function<architecture const*()>;

struct architecture_stages {
    std::optional<any_invariant> invariant;
    unsigned threads = 0; ///< 0 for every core.
    /// Optional. Runs on any thread once the values are there, and gets that thread's number.
    std::function<void(architecture_batch&, unsigned)> prepare;
    /// Runs on the caller's thread, in the order of the source.
    std::function<void(architecture_batch&)> deliver;
};

/// Takes a source's architectures through the stages in bounded memory, and returns their number.
std::uint64_t run_architectures(architecture_source const& source,
                                architecture_stages const& stages);

} // namespace igh
