#pragma once

#include "system/interruption.hpp"

#include <string_view>

namespace igh::detail {

/// The generic iterative_hash has no other place at which it could be interrupted.
template <class Digest>
struct interruptible : Digest {
    auto operator()(std::string_view message) {
        check_interruption();
        return Digest::operator()(message);
    }
};

} // namespace igh::detail
