#pragma once

// How every program starts, speaks and ends.

#include "options.hpp"

#include <chrono>
#include <string_view>

namespace igh::cli {

/// Exit statuses, as `cmp` has them.
inline constexpr int yes = 0;
inline constexpr int no = 1;
inline constexpr int trouble = 2;

/// Fills each standard stream that is closed with a descriptor that fails as a closed one does.
/// Otherwise the next file opened would get its number, and with it the warnings or the results.
/// run_program starts with this.
void hold_standard_streams();

/// The one place where exceptions are caught: each becomes a line and the status `trouble`.
int run_program(std::string name, int argc, char** argv, int (*body)(arguments const&));

std::string version_line();
void be_quiet();

/// To standard output. Throws if it cannot be written.
void print(std::string_view text);

/// Whether something is waiting on standard input.
bool has_unread_input();

/// These go to standard error, a line each, with control characters as escapes. --quiet silences
/// the summary alone.
void complain(std::string_view message);
void warn(std::string_view message);
void summarize(std::string_view message);

/// "1 graph", "2 graphs".
std::string counted(std::uint64_t count, std::string const& noun);

/// With three significant digits, or all those before the point.
std::string rounded(double number);

class stopwatch {
public:
    double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// A bar with the rate and the time left, on a terminal only. A total of 0 is unknown.
class progress {
public:
    explicit progress(std::uint64_t total, std::string unit = "graphs");
    progress(progress const&) = delete;
    progress& operator=(progress const&) = delete;
    ~progress();

    void advance(std::uint64_t count);

private:
    std::uint64_t total_;
    std::string unit_;
    bool visible_;
    std::uint64_t done_ = 0;
    stopwatch clock_;
    double next_update_ = 0.25;
};

} // namespace igh::cli
