#ifdef __x86_64__

#include "tasks.hpp"

#include <immintrin.h>

#include <utility>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2"))), apply_to = function)
#else
#pragma GCC target("avx2")
#endif

#include "kernel.hpp"

namespace igh::lanes {
namespace {

struct avx2 : two_input_logic {
    using word [[gnu::vector_size(32)]] = std::uint32_t;
    static constexpr std::size_t streams = 4;

    static void settle(word& w) { asm("" : "+x"(w)); }

    static word gather(value const* from, std::uint32_t const* at) {
        auto const* const values = reinterpret_cast<__m128i const*>(from);
        return word(_mm256_set_m128i(values[at[1]], values[at[0]]));
    }

    static void transpose(std::array<word, 4>& x) {
        __m256i const a = _mm256_unpacklo_epi32(__m256i(x[0]), __m256i(x[1]));
        __m256i const b = _mm256_unpackhi_epi32(__m256i(x[0]), __m256i(x[1]));
        __m256i const c = _mm256_unpacklo_epi32(__m256i(x[2]), __m256i(x[3]));
        __m256i const d = _mm256_unpackhi_epi32(__m256i(x[2]), __m256i(x[3]));
        x = {word(_mm256_unpacklo_epi64(a, c)), word(_mm256_unpackhi_epi64(a, c)),
             word(_mm256_unpacklo_epi64(b, d)), word(_mm256_unpackhi_epi64(b, d))};
    }

    static __m256i look_up(__m256i table, word indices) {
        return _mm256_shuffle_epi8(table, __m256i(indices));
    }

    static __m256i repeated(char const* table) {
        return _mm256_broadcastsi128_si256(
            _mm_loadu_si128(reinterpret_cast<__m128i const*>(table)));
    }

    static word swap_bytes(word w) {
        return word(look_up(__m256i(w), word(repeated(bytes_reversed.data()))));
    }

    static std::array<word, 2> hex(word w) {
        __m256i const digits = repeated(hex_digits.data());
        __m256i const order = repeated(high_halves_first.data());
        auto const bytes = word(look_up(__m256i(w), word(order)));
        __m256i const high = look_up(digits, bytes >> 4 & 0x0f0f0f0fU);
        __m256i const low = look_up(digits, bytes & 0x0f0f0f0fU);
        return {word(_mm256_unpacklo_epi8(high, low)), word(_mm256_unpackhi_epi8(high, low))};
    }
};

} // namespace

kernel const avx2_kernel = kernel_of<avx2>::table;

} // namespace igh::lanes

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
