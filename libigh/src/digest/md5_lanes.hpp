#pragma once

// MD5's compression function (RFC 1321) on vectors of 32-bit words, a message in each lane.
// Include it after choosing the instruction set: see invariant/lanes/kernel.hpp.

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace igh::lanes {

/// floor(2^32 |sin(i + 1)|)
inline constexpr std::array<std::uint32_t, 64> md5_sines{
    0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501,
    0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821,
    0xf61e2562, 0xc040b340, 0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
    0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a,
    0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c, 0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70,
    0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
    0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92, 0xffeff47d, 0x85845dd1,
    0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391};

/// The MD5 states of several vectors of messages. A step depends on the one before it, so a
/// single vector would leave the CPU waiting; the streams' steps are interleaved to fill that time.
template <class Isa, std::size_t Streams = Isa::streams>
class md5_streams {
public:
    using word = typename Isa::word;
    using digest = std::array<word, 4>;
    static constexpr std::size_t streams = Streams;

    md5_streams() {
        for (digest& d : states_)
            d = {word{} + 0x67452301U, word{} + 0xefcdab89U, word{} + 0x98badcfeU,
                 word{} + 0x10325476U};
    }

    /// Takes in one block of 16 words for each stream. Word i of stream s is
    /// `blocks[i * streams + s]`.
    [[gnu::noinline]] void compress(word const* blocks) {
        std::array<digest, streams> x = states_;
        steps(x, blocks, std::make_index_sequence<64>());
        for (std::size_t s = 0; s < streams; ++s)
            for (std::size_t i = 0; i < 4; ++i)
                states_[s][i] += x[s][i];
    }

    digest const& state(std::size_t stream) const { return states_[stream]; }

private:
    template <std::size_t... Step>
    [[gnu::always_inline]] static void steps(std::array<digest, streams>& x, word const* blocks,
                                             std::index_sequence<Step...>) {
        (step<Step>(x, blocks), ...);
    }

    template <std::size_t Step>
    [[gnu::always_inline]] static void step(std::array<digest, streams>& x, word const* blocks) {
        constexpr std::size_t round = Step / 16;
        constexpr std::size_t index =
            std::array{Step, 5 * Step + 1, 3 * Step + 5, 7 * Step}[round] % 16;
        constexpr int shift = std::array{
            7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21}[4 * round + Step % 4];
#pragma GCC unroll 8
        for (std::size_t s = 0; s < streams; ++s) {
            word& a = x[s][(64 - Step) % 4];
            word const b = x[s][(65 - Step) % 4];
            word const c = x[s][(66 - Step) % 4];
            word const d = x[s][(67 - Step) % 4];
            a += blocks[index * streams + s] + md5_sines[Step];
            Isa::settle(a);
            a += Isa::template mix<round>(b, c, d);
            a = b + (a << shift | a >> (32 - shift));
        }
    }

    std::array<digest, streams> states_;
};

} // namespace igh::lanes
