#pragma once

#include <igh/space/space.hpp>

#include <boost/integer/mod_inverse.hpp>

#include <cstdint>
#include <vector>

namespace igh::detail {

/// The classes of a space modulo a prime between 2^30 and 2^31: entry [n][m] counts those with n
/// vertices and m edges. Unless `by_edges` is set, [n][0] counts all, whatever the space's edge
/// limit.
std::vector<std::vector<std::uint32_t>> classes_modulo(std::uint32_t prime, space const& s,
                                                       bool by_edges);

/// Roughly how many multiplications that takes.
double burnside_work(space const& s, bool by_edges);

/// a^-1 modulo a prime.
inline std::uint32_t inverse_modulo(std::uint32_t prime, std::uint32_t a) {
    return static_cast<std::uint32_t>(boost::integer::mod_inverse<std::int64_t>(a, prime));
}

} // namespace igh::detail
