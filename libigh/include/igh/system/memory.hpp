#pragma once

#include <cstdint>
#include <string>

namespace igh {

/// The bytes that this process can still take: the least of what the machine has free and what its
/// control group and its resource limits allow.
std::uint64_t available_memory();

/// Throws limit_error, saying "`job` needs about …; `advice`", unless `bytes` are available.
void require_memory(double bytes, std::string const& job, std::string const& advice);

} // namespace igh
