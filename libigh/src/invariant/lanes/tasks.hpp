#pragma once

// What the portable planner and the vector kernels say to each other.

#include <igh/digest/simd.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace igh::lanes {

/// An MD5 digest as four big-endian numbers, so that values sort as their hex digits do.
struct alignas(16) value {
    std::array<std::uint32_t, 4> words;

    bool operator==(value const& other) const {
        return __builtin_memcmp(this, &other, sizeof other) == 0;
    }
};

/// One vector of messages with the same layout. Task t writes the values from `t * width` on.
struct task {
    std::uint32_t in_degree;  ///< For a graph's final digest, its order.
    std::uint32_t out_degree; ///< For a graph's final digest, 0.
    std::uint32_t stride;
    /// `sources[i * stride + lane]` is the place of that lane's neighbor i, in-neighbors first.
    std::uint32_t const* sources;
};

/// Room for one word in each lane of the widest kernel.
struct alignas(64) scratch_word {
    std::array<std::uint32_t, 16> lanes;
};

/// The scratch words that a stream needs for a message of `values` values: 9 for each, the padding,
/// and 4 for each while it is sorted.
constexpr std::size_t scratch_per_stream(std::size_t values) {
    return 13 * values + 32;
}

struct pass {
    std::span<task const> tasks;
    value const* before;
    value* after;
    scratch_word* scratch;
    std::size_t longest; ///< The most values in one message.
};

struct kernel {
    std::size_t width;   ///< Lanes in a vector.
    std::size_t streams; ///< Vectors in flight.
    void (*round)(pass const&);
    void (*finish)(pass const&);
    /// For one vector of padded messages of any lengths, each from its start in `text` on.
    void (*digest_uneven)(value const* text, std::uint32_t const* starts,
                          std::uint32_t const* blocks, value* digests);
    /// The hex digits of one vector of values, 16 of each in one place and 16 in another.
    void (*spell)(value const* values, value* first_halves, value* second_halves);
    /// Compresses at least `blocks` blocks and does nothing else: the yardstick of the benchmark.
    std::uint32_t (*compress_only)(std::size_t blocks);
};

extern kernel const scalar_kernel;
extern kernel const avx2_kernel;
extern kernel const avx512_kernel;

/// Throws input_error if this CPU cannot run `path`.
kernel const& kernel_for(simd_path path);

} // namespace igh::lanes
