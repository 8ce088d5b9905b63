#include "kernel.hpp"

namespace igh::lanes {
namespace {

/// Four lanes in the compiler's generic vectors, which any CPU runs one way or another.
struct portable : two_input_logic {
    using word [[gnu::vector_size(16)]] = std::uint32_t;
    static constexpr std::size_t streams = 4;

    static void settle(word& /*w*/) {}

    static word gather(value const* from, std::uint32_t const* at) {
        auto const& w = from[at[0]].words;
        return word{w[0], w[1], w[2], w[3]};
    }

    static void transpose(std::array<word, 4>& x) {
        auto const y = x;
        for (std::size_t i = 0; i < 4; ++i)
            x[i] = word{y[0][i], y[1][i], y[2][i], y[3][i]};
    }

    static word swap_bytes(word w) {
        return ((w << 8 | w >> 24) & 0x00ff00ffU) | ((w >> 8 | w << 24) & 0xff00ff00U);
    }

    static word hex_of_low_half(word w) {
        word const nibbles = (w >> 12 & 0xfU) | (w & 0xf00U) | (w & 0xf0U) << 12 | (w & 0xfU) << 24;
        word const letters = (nibbles + 0x76767676U) & 0x80808080U;
        return nibbles + 0x30303030U + ((letters - (letters >> 7)) & 0x27272727U);
    }

    static std::array<word, 2> hex(word w) {
        return {hex_of_low_half(w >> 16), hex_of_low_half(w)};
    }
};

} // namespace

kernel const scalar_kernel = kernel_of<portable>::table;

} // namespace igh::lanes
