#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

namespace igh::detail {

enum class child_outcome { succeeded, failed, not_found, out_of_time };

struct child_result {
    child_outcome outcome = child_outcome::failed;
    std::string output;
    std::string errors; ///< Its standard error.
    std::string ending; ///< "status 1", or the name of a signal.

    /// The first line of `errors`, or else how the child ended.
    std::string complaint() const;
};

/// Runs a program from the PATH, with no shell, and gives it `input` to read. The child does not
/// outlive the call: past the time limit it is killed with its own children, and it is killed too
/// if this process dies.
child_result run_child(std::vector<std::string> command, std::string_view input,
                       std::chrono::duration<double> time_limit);

} // namespace igh::detail
