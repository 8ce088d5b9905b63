#pragma once

#include <string_view>

namespace igh {

inline constexpr std::string_view version = "0.2.0";

} // namespace igh
