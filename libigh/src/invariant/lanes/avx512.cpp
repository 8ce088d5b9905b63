#ifdef __x86_64__

#include "tasks.hpp"

#ifndef __clang__
// GCC 12 warns about the deliberately undefined vectors in its own header (its bug 105593).
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

#include <immintrin.h>

#include <utility>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f,avx512bw"))), apply_to = function)
#else
#pragma GCC target("avx512f,avx512bw")
#endif

#include "kernel.hpp"

namespace igh::lanes {
namespace {

struct avx512 {
    using word [[gnu::vector_size(64)]] = std::uint32_t;
    static constexpr std::size_t streams = 6;

    template <std::size_t Round>
    static word mix(word b, word c, word d) {
        constexpr int truth_table = std::array{0xca, 0xe4, 0x96, 0x39}[Round];
        return word(_mm512_ternarylogic_epi32(__m512i(b), __m512i(c), __m512i(d), truth_table));
    }

    static void settle(word& w) { asm("" : "+v"(w)); }

    static word gather(value const* from, std::uint32_t const* at) {
        auto const* const values = reinterpret_cast<__m128i const*>(from);
        __m512i all = _mm512_castsi128_si512(values[at[0]]);
        all = _mm512_inserti32x4(all, values[at[1]], 1);
        all = _mm512_inserti32x4(all, values[at[2]], 2);
        return word(_mm512_inserti32x4(all, values[at[3]], 3));
    }

    static void transpose(std::array<word, 4>& x) {
        __m512i const a = _mm512_unpacklo_epi32(__m512i(x[0]), __m512i(x[1]));
        __m512i const b = _mm512_unpackhi_epi32(__m512i(x[0]), __m512i(x[1]));
        __m512i const c = _mm512_unpacklo_epi32(__m512i(x[2]), __m512i(x[3]));
        __m512i const d = _mm512_unpackhi_epi32(__m512i(x[2]), __m512i(x[3]));
        x = {word(_mm512_unpacklo_epi64(a, c)), word(_mm512_unpackhi_epi64(a, c)),
             word(_mm512_unpacklo_epi64(b, d)), word(_mm512_unpackhi_epi64(b, d))};
    }

    static __m512i look_up(__m512i table, word indices) {
        return _mm512_shuffle_epi8(table, __m512i(indices));
    }

    static __m512i repeated(char const* table) {
        return _mm512_broadcast_i32x4(_mm_loadu_si128(reinterpret_cast<__m128i const*>(table)));
    }

    static word swap_bytes(word w) {
        return word(look_up(__m512i(w), word(repeated(bytes_reversed.data()))));
    }

    static std::array<word, 2> hex(word w) {
        __m512i const digits = repeated(hex_digits.data());
        __m512i const order = repeated(high_halves_first.data());
        auto const bytes = word(look_up(__m512i(w), word(order)));
        __m512i const high = look_up(digits, bytes >> 4 & 0x0f0f0f0fU);
        __m512i const low = look_up(digits, bytes & 0x0f0f0f0fU);
        return {word(_mm512_unpacklo_epi8(high, low)), word(_mm512_unpackhi_epi8(high, low))};
    }
};

} // namespace

kernel const avx512_kernel = kernel_of<avx512>::table;

} // namespace igh::lanes

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
