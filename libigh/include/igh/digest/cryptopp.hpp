#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace igh {

/// MD5 by Crypto++, as lower-case hex digits.
struct md5 {
    std::array<char, 32> operator()(std::string_view message) const;
    static std::array<std::uint8_t, 16> bytes(std::string_view message);
};

/// SHA-256 by Crypto++, as lower-case hex digits.
struct sha256 {
    std::array<char, 64> operator()(std::string_view message) const;
    static std::array<std::uint8_t, 32> bytes(std::string_view message);
};

/// The first half of SHA-256, as 32 hex digits.
std::string digest_128(std::string_view message);

} // namespace igh
