#pragma once

// Lets whoever started a long computation end it. The loops that can run for long call
// check_interruption, which calls the thread's hook, and the hook throws `interrupted` to stop
// them.

namespace igh::detail {

struct interrupted {};

using interruption_hook = void (*)();

/// Set it before any thread starts. While it is null, nothing is interrupted.
inline interruption_hook default_interruption_hook = nullptr;
/// Takes its place on this thread.
inline thread_local interruption_hook own_interruption_hook = nullptr;

inline void check_interruption() {
    if (interruption_hook const hook = default_interruption_hook) [[unlikely]]
        own_interruption_hook != nullptr ? own_interruption_hook() : hook();
}

} // namespace igh::detail
