#pragma once

#include "system/interruption.hpp"

#include <chrono>
#include <cstdint>
#include <optional>

namespace igh::detail {

/// What a search may spend: so many steps, and after those so much time. A step takes about a
/// nanosecond.
class effort {
public:
    explicit effort(std::int64_t steps, std::optional<std::chrono::duration<double>> extra = {})
        : steps_(steps), extra_(extra) {}

    bool has_extra_time() const { return extra_.has_value(); }

    /// Returns whether the search may go on.
    bool spend(std::size_t steps) {
        unchecked_ += static_cast<std::int64_t>(steps);
        return unchecked_ < steps_between_checks || check();
    }

private:
    static constexpr std::int64_t steps_between_checks = 100'000;

    [[gnu::noinline]] bool check() {
        check_interruption();
        if (steps_ > 0)
            start_ = std::chrono::steady_clock::now();
        steps_ -= unchecked_;
        bool const goes_on =
            steps_ > 0 || (extra_ && std::chrono::steady_clock::now() - start_ < *extra_);
        unchecked_ = goes_on ? 0 : steps_between_checks;
        return goes_on;
    }

    std::int64_t steps_;
    std::int64_t unchecked_ = 0;
    std::optional<std::chrono::duration<double>> extra_;
    std::chrono::steady_clock::time_point start_; // Of the extra time.
};

} // namespace igh::detail
