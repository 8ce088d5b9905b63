#pragma once

// Algorithm 1's messages, sorted, spelled in hex and digested on vector lanes.
//
// This is the one source of all kernels. A file for an instruction set includes tasks.hpp, switches
// the compiler's target, includes this header, and instantiates it with a class of its own:
//
//   word, streams      a vector of 32-bit words, and how many to interleave
//   mix<Round>(b,c,d)  MD5's bitwise function
//   settle(w)          keeps the compiler from reordering additions across this point
//   gather(from, at)   the values `from[at[0]], from[at[1]], ...` side by side in one vector
//   transpose(x)       transposes the 4x4 words in each 128-bit column of four vectors
//   swap_bytes(w)      each word with its bytes in reverse
//   hex(w)             the eight hex digits of each word, as two words of text
//
// Everything here depends on that class, so no code for one target is shared with another.

#include "digest/md5_lanes.hpp"
#include "tasks.hpp"

namespace igh::lanes {

/// Tables for byte shuffles. The second puts the high halves of four words before their
/// low halves, each with its high byte first.
inline constexpr std::string_view hex_digits = "0123456789abcdef";
inline constexpr std::array<char, 16> high_halves_first{3, 2, 7, 6, 11, 10, 15, 14,
                                                        1, 0, 5, 4, 9,  8,  13, 12};
inline constexpr std::array<char, 16> bytes_reversed{3,  2,  1, 0, 7,  6,  5,  4,
                                                     11, 10, 9, 8, 15, 14, 13, 12};

/// MD5's bitwise functions where there is no three-input instruction. `b` is the last to be ready,
/// so it is used as late as can be.
struct two_input_logic {
    template <std::size_t Round, class Word>
    [[gnu::always_inline]] static Word mix(Word b, Word c, Word d) {
        if constexpr (Round == 0)
            return d ^ (b & (c ^ d));
        else if constexpr (Round == 1)
            return (d & b) | (~d & c);
        else if constexpr (Round == 2)
            return b ^ (c ^ d);
        else
            return c ^ (b | ~d);
    }
};

template <class Isa>
class kernel_of {
    using word = typename Isa::word;
    using key = std::array<word, 4>; // A value in each lane.
    static constexpr std::size_t width = sizeof(word) / 4;
    static constexpr std::size_t streams = Isa::streams;

    /// Appends to a message in each lane. The bytes that do not fill a word yet wait in `carry`;
    /// the layout fixes how many there are at each point, and the caller states it as `Held`.
    struct message {
        word* start;
        word* end = start;
        word carry{};

        /// The words of the streams take turns, as `compress` reads them.
        [[gnu::always_inline]] void put(word w) {
            *end = w;
            end += streams;
        }

        template <int Held>
        [[gnu::always_inline]] void append(word text) {
            if constexpr (Held == 0) {
                put(text);
            } else {
                put(carry | text << (8 * Held));
                carry = text >> (32 - 8 * Held);
            }
        }

        template <int Held>
        [[gnu::always_inline]] void append_hex(key const& k) {
#pragma GCC unroll 4
            for (word const w : k) {
                auto const digits = Isa::hex(w);
                append<Held>(digits[0]);
                append<Held>(digits[1]);
            }
        }

        /// Adds MD5's padding after two held bytes, or after none, and returns the block count.
        template <int Held>
        [[gnu::always_inline]] std::size_t close() {
            auto const words = static_cast<std::size_t>(end - start) / streams;
            std::size_t const blocks = (words + 3 + 15) / 16;
            word* const length = start + (16 * blocks - 2) * streams;
            put((Held == 0 ? word{} : carry) | 0x80U << (8 * Held));
            while (end != length)
                put(word{});
            put(word{} + static_cast<std::uint32_t>(32 * words + std::size_t{8} * Held));
            put(word{});
            return blocks;
        }
    };

    [[gnu::always_inline]] static key gather(value const* values, std::uint32_t const* places) {
        key k{Isa::gather(values, places), Isa::gather(values, places + width / 4),
              Isa::gather(values, places + width / 2), Isa::gather(values, places + 3 * width / 4)};
        Isa::transpose(k);
        return k;
    }

    [[gnu::always_inline]] static key load(value const* values) {
        key k;
#pragma GCC unroll 4
        for (std::size_t i = 0; i < 4; ++i)
            __builtin_memcpy(&k[i], values + i * width / 4, sizeof(word));
        Isa::transpose(k);
        return k;
    }

    [[gnu::always_inline]] static void store(key k, value* values) {
#pragma GCC unroll 4
        for (word& w : k)
            w = Isa::swap_bytes(w);
        store_as_is(k, values);
    }

    [[gnu::always_inline]] static void store_as_is(key k, value* values) {
        Isa::transpose(k);
#pragma GCC unroll 4
        for (std::size_t i = 0; i < 4; ++i)
            __builtin_memcpy(values + i * width / 4, &k[i], sizeof(word));
    }

    [[gnu::always_inline]] static void order(key& low, key& high) {
        // The first word that differs decides.
        word a = low[3];
        word b = high[3];
#pragma GCC unroll 3
        for (std::size_t const i : {2U, 1U, 0U}) {
            a = low[i] == high[i] ? a : low[i];
            b = low[i] == high[i] ? b : high[i];
        }
#pragma GCC unroll 4
        for (std::size_t i = 0; i < 4; ++i) {
            word const lesser = a > b ? high[i] : low[i];
            high[i] = a > b ? low[i] : high[i];
            low[i] = lesser;
        }
    }

    /// Batcher's odd-even merge sort: its comparisons do not depend on the data.
    static void sort(key* keys, std::size_t count) {
        for (std::size_t run = 1; run < count; run *= 2)
            for (std::size_t gap = run; gap > 0; gap /= 2)
                for (std::size_t j = gap & (run - 1); j + gap < count; j += 2 * gap)
                    for (std::size_t i = j; i < j + gap && i + gap < count; ++i)
                        if ((i ^ (i + gap)) < 2 * run)
                            order(keys[i], keys[i + gap]);
    }

    /// Calls `use` with the values of `count` neighbors from number `first` on, in sorted order.
    template <class Use>
    [[gnu::always_inline]] static void for_sorted(pass const& p, task const& t, std::size_t first,
                                                  std::size_t count, key* keys, Use use) {
        std::uint32_t const* const sources = t.sources + first * t.stride;
        if (count == 1) { // The usual counts stay in registers.
            use(gather(p.before, sources));
        } else if (count == 2) {
            key low = gather(p.before, sources);
            key high = gather(p.before, sources + t.stride);
            order(low, high);
            use(low);
            use(high);
        } else if (count > 2) {
            for (std::size_t i = 0; i < count; ++i)
                keys[i] = gather(p.before, sources + i * t.stride);
            sort(keys, count);
            for (std::size_t i = 0; i < count; ++i)
                use(keys[i]);
        }
    }

    template <int Held>
    struct joined {
        message& text;
        [[gnu::always_inline]] void operator()(key const& k) const {
            text.template append_hex<Held>(k);
        }
    };

    struct listed {
        message& text;
        [[gnu::always_inline]] void operator()(key const& k) const {
            text.template append_hex<2>(k);
            text.template append<2>(word{} + ('\'' | ',' << 8 | ' ' << 16 | '\'' << 24));
        }
    };

    /// IN...|OUT...|OWN
    static std::size_t spell_round(pass const& p, std::size_t index, word* words, key* keys) {
        task const& t = p.tasks[index];
        message text{words};
        for_sorted(p, t, 0, t.in_degree, keys, joined<0>{text});
        text.carry = word{} + '|';
        for_sorted(p, t, t.in_degree, t.out_degree, keys, joined<1>{text});
        text.carry |= '|' << 8;
        text.template append_hex<2>(load(p.before + index * width));
        return text.template close<2>();
    }

    /// ['VALUE', 'VALUE']
    static std::size_t spell_list(pass const& p, std::size_t index, word* words, key* keys) {
        task const& t = p.tasks[index];
        message text{words};
        text.carry = word{} + ('[' | '\'' << 8);
        for_sorted(p, t, 0, t.in_degree, keys, listed{text});
        word& last = *(text.end - streams);
        last = (last & 0xffffffU) | ']' << 24; // In place of the last comma.
        return text.template close<0>();
    }

    template <auto Spell>
    static void digest_all(pass const& p) {
        auto* const words = reinterpret_cast<word*>(p.scratch);
        std::size_t const stride = scratch_per_stream(p.longest) - 4 * p.longest;
        auto* const keys = reinterpret_cast<key*>(words + streams * stride);
        for (std::size_t first = 0; first < p.tasks.size(); first += streams) {
            std::array<std::size_t, streams> blocks{};
            std::size_t most = 0;
            for (std::size_t s = 0; s < streams && first + s < p.tasks.size(); ++s) {
                blocks[s] = Spell(p, first + s, words + s, keys);
                most = blocks[s] > most ? blocks[s] : most;
            }
            // A stream that ends early runs on over stale words, after its digest is taken.
            md5_streams<Isa> md5;
            for (std::size_t block = 0; block < most; ++block) {
                md5.compress(words + 16 * streams * block);
                for (std::size_t s = 0; s < streams; ++s)
                    if (blocks[s] == block + 1)
                        store(md5.state(s), p.after + (first + s) * width);
            }
        }
    }

    static void digest_uneven(value const* text, std::uint32_t const* starts,
                              std::uint32_t const* blocks, value* digests) {
        std::uint32_t most = 0;
        word lengths{}; // In the order of lanes that `gather` gives.
        for (std::size_t i = 0; i < width; ++i) {
            most = blocks[i] > most ? blocks[i] : most;
            lengths[i % (width / 4) * 4 + i / (width / 4)] = blocks[i];
        }
        md5_streams<Isa, 1> md5;
        key result{};
        for (std::uint32_t block = 0; block < most; ++block, text += 4) {
            std::array<word, 16> words;
#pragma GCC unroll 4
            for (std::size_t i = 0; i < 4; ++i) {
                key const quarter = gather(text + i, starts);
                __builtin_memcpy(&words[4 * i], &quarter, sizeof quarter);
            }
            md5.compress(words.data());
            for (std::size_t i = 0; i < 4; ++i)
                result[i] = lengths > block ? md5.state(0)[i] : result[i];
        }
        store(result, digests);
    }

    static void spell(value const* values, value* first_halves, value* second_halves) {
        key const k = load(values);
        for (std::size_t half = 0; half < 2; ++half) {
            auto const a = Isa::hex(k[2 * half]);
            auto const b = Isa::hex(k[2 * half + 1]);
            store_as_is({a[0], a[1], b[0], b[1]}, half == 0 ? first_halves : second_halves);
        }
    }

    static std::uint32_t compress_only(std::size_t blocks) {
        std::array<word, 16 * streams> words{};
        md5_streams<Isa> md5;
        for (std::size_t done = 0; done < blocks; done += width * streams)
            md5.compress(words.data());
        return md5.state(0)[0][0];
    }

public:
    static constexpr kernel table{
        width, streams,      digest_all<spell_round>, digest_all<spell_list>, digest_uneven,
        spell, compress_only};
};

} // namespace igh::lanes
