#pragma once

// Quick 64-bit hashes that are the same on every platform. They resist no attacker. Released hash
// values depend on them, so they are fixed.

#include <igh/graph/color.hpp>

#include <cstdint>
#include <string_view>

namespace igh {

/// A bijection in which each input bit affects every output bit: the output step of SplitMix64.
constexpr std::uint64_t mix(std::uint64_t x) {
    x += 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
}

constexpr std::uint64_t mix(std::uint64_t first, std::uint64_t second) {
    return mix(mix(first) + second);
}

std::uint64_t fingerprint(std::string_view text, std::uint64_t seed = 0);

/// A color as 64 bits. An integer color is returned unhashed, so pass the result through `mix`
/// before adding it to another key.
inline std::uint64_t color_key(color const& c) {
    return c.is_integer() ? static_cast<std::uint64_t>(c.integer()) : fingerprint(repr(c));
}

} // namespace igh
