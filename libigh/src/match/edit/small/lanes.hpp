#pragma once

#include <cstdint>
#include <functional>

namespace igh::detail {

/// A number for each column of a table, in the vectors that every CPU has.
template <class Number, std::size_t Width>
struct lanes {
    using part [[gnu::vector_size(16)]] = Number;
    using words [[gnu::vector_size(16)]] = std::uint32_t;
    static constexpr std::size_t per_part = 16 / sizeof(Number);

    part parts[Width / per_part]{}; // NOLINT(*-avoid-c-arrays): a template drops the attribute.

    static constexpr auto least = [](part a, part b) { return a < b ? a : b; };
    static constexpr auto most = [](part a, part b) { return a > b ? a : b; };

    lanes() = default;
    explicit lanes(int all) {
        for (part& p : parts)
            p += static_cast<Number>(all);
    }

    int operator[](std::size_t v) const { return parts[v / per_part][v % per_part]; }
    void set(std::size_t v, int number) {
        parts[v / per_part][v % per_part] = static_cast<Number>(number);
    }

    static lanes numbers() {
        lanes result;
        for (std::size_t v = 0; v < Width; ++v)
            result.set(v, static_cast<int>(v));
        return result;
    }

    /// `amount` at v, and 0 elsewhere.
    static lanes only(std::size_t v, int amount) {
        return numbers().where_is(static_cast<int>(v)).with(lanes(amount), std::bit_and());
    }

    /// -1 where the number is this one, and 0 elsewhere.
    lanes where_is(int number) const {
        return with(lanes(number), [](part a, part b) { return a == b; });
    }

    template <class Operation>
    lanes with(lanes other, Operation operation) const {
        for (std::size_t i = 0; i < Width / per_part; ++i)
            other.parts[i] = operation(parts[i], other.parts[i]);
        return other;
    }
    lanes operator+(lanes const& other) const { return with(other, std::plus()); }
    lanes& operator+=(lanes const& other) { return *this = *this + other; }
    lanes operator-(lanes const& other) const { return with(other, std::minus()); }

    /// All numbers combined, in every place. That spares the slow way through a scalar.
    template <class Operation>
    lanes fold(Operation operation) const {
        part all = parts[0];
        for (std::size_t i = 1; i < Width / per_part; ++i)
            all = operation(all, parts[i]);
        auto w = words(all);
        w = words(all = operation(all, part(words{w[2], w[3], w[0], w[1]})));
        w = words(all = operation(all, part(words{w[1], w[0], w[3], w[2]})));
        if constexpr (sizeof(Number) == 2)
            all = operation(all, part(w >> 16 | w << 16));
        lanes result;
        for (part& p : result.parts)
            p = all;
        return result;
    }
};

} // namespace igh::detail
