#pragma once

#include <array>
#include <cstdint>
#include <utility>

namespace igh::detail {

/// A square of bits, `Size` to a row, with several rows in each word.
template <unsigned Size>
struct bit_matrix {
    static constexpr unsigned rows_per_word = 64 / Size;
    static constexpr std::uint64_t low_bits = ~std::uint64_t{0} / ((1U << Size) - 1);

    std::array<std::uint64_t, Size / rows_per_word> words{};

    /// Returns whether the bit was clear.
    bool set(unsigned row, unsigned column) {
        std::uint64_t& word = words[row / rows_per_word % words.size()];
        std::uint64_t const bit = std::uint64_t{1} << (row * Size + column) % 64;
        return (std::exchange(word, word | bit) & bit) == 0;
    }

    unsigned row(unsigned i) const {
        return words[i / rows_per_word % words.size()] >> i * Size % 64 & ((1U << Size) - 1);
    }

    unsigned column(unsigned j) const {
        return as_set([&](std::uint64_t word) { return word >> j & low_bits; });
    }

    /// 1 in each row of the word that has a bit in one of the columns.
    static std::uint64_t meeting(std::uint64_t word, unsigned columns) {
        constexpr std::uint64_t below_top = low_bits * ((1U << (Size - 1)) - 1);
        word &= columns * low_bits;
        return (((word & below_top) + below_top) | word) >> (Size - 1) & low_bits;
    }

    /// The rows in which `flags(word)` has a 1. The multiplication moves those bits side by side.
    template <class Flags>
    unsigned as_set(Flags flags) const {
        constexpr std::uint64_t gather = Size == 8 ? 0x0102040810204080 : 0x1000200040008000;
        unsigned set = 0;
        for (unsigned w = 0; w < words.size(); ++w)
            set |= static_cast<unsigned>(flags(words[w]) * gather >> (64 - rows_per_word))
                   << w * rows_per_word;
        return set;
    }
};

} // namespace igh::detail
