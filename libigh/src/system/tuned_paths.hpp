#pragma once

// A tuned path gives way to the plain code where it does not apply. A test that compares the two
// would pass if it always gave way, so each such path counts its runs, and its test looks at that.
// The shortcuts of the canonical search have their own counters, in search_counters.

#include <array>
#include <cstdint>
#include <utility>

namespace igh::detail {

enum class tuned_path {
    read_ahead,
    plain_jsonl,
    printed_genotype,
    small_writer,
    run_writer,
    lanes,
    no_ties,
    small_form,
    reused_mapping,
};

inline thread_local std::array<std::uint64_t, 9> tuned_runs{};

inline void note_run(tuned_path path, std::uint64_t graphs = 1) {
    tuned_runs.at(static_cast<std::size_t>(path)) += graphs;
}

/// The graphs that have taken the path on this thread since the last call.
inline std::uint64_t take_runs(tuned_path path) {
    return std::exchange(tuned_runs.at(static_cast<std::size_t>(path)), 0);
}

} // namespace igh::detail
