#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace igh {

/// Two lower-case hex digits for each byte.
template <std::size_t Size>
constexpr std::array<char, 2 * Size> to_hex(std::array<std::uint8_t, Size> const& bytes) {
    auto const digit = [](int nibble) {
        return static_cast<char>(nibble + (nibble < 10 ? '0' : 'a' - 10));
    };
    std::array<char, 2 * Size> text{};
    for (std::size_t i = 0; i < Size; ++i) {
        text[2 * i] = digit(bytes[i] >> 4);
        text[2 * i + 1] = digit(bytes[i] & 15);
    }
    return text;
}

} // namespace igh
