#pragma once

#include <atomic>
#include <chrono>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace igh::detail {

struct child_options {
    std::optional<std::chrono::duration<double>> time_limit;
    std::size_t max_lines = std::numeric_limits<std::size_t>::max(); ///< Of standard output.
    std::size_t max_bytes = std::size_t{1} << 30;
    bool shares_errors = false; ///< Whether it writes to this process's standard error.
    std::atomic<bool> const* called_off = nullptr; ///< Another thread may set this.
};

enum class child_outcome {
    succeeded,
    failed,
    not_started,
    out_of_time,
    too_many_lines,
    too_many_bytes,
    called_off
};

struct child_result {
    child_outcome outcome = child_outcome::failed;
    std::string output;
    std::string errors; ///< Its standard error, unless that was shared.
    std::string ending; ///< "status 1", the name of a signal, or why it could not be started.

    /// The first line of `errors`, or else how the child ended.
    std::string complaint() const;
};

/// Runs a program from the PATH, with no shell, and gives it `input` to read. Neither the child nor
/// its own children outlive the call, even if this process is killed meanwhile.
child_result run_child(std::vector<std::string> command, std::string_view input,
                       child_options const& options);

} // namespace igh::detail
