#pragma once

// The defaults of ONNX's attributes. The reader leaves them out of colors, and a report of a change
// puts them back.

#include <array>
#include <cstdint>
#include <string_view>

namespace igh::show {

struct default_row {
    std::string_view domain;
    std::string_view op_type;
    std::string_view attribute;
    std::int64_t since;
    std::string_view text;
};

inline constexpr auto stated_defaults = std::to_array<default_row>({
#include "onnx_defaults.inc"
});

} // namespace igh::show
