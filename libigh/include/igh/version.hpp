#pragma once

#include <string_view>

namespace igh {

inline constexpr std::string_view version = "0.4.0";

} // namespace igh
