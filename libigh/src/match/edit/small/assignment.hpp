#pragma once

// A square table says what each row saves with each column. What is the most that the rows can save
// if each takes a different column? This is the Hungarian method, with a row in a few vectors.
//
// Each column has a *price*, and each row a *profit*, which is the most that it can save less the
// price. The sum of all prices and profits bounds the answer, whatever the prices are. The *slack*
// of an entry is what the row would lose against its profit by taking that column. The bound is
// exact once each row *owns* a column without slack. A node of a search starts from the prices and
// the owners of its parent, most of which still hold.

#include "lanes.hpp"

#include <array>
#include <bit>
#include <limits>

namespace igh::detail {

template <class Number, std::size_t Width>
class assignment {
public:
    using row = lanes<Number, Width>;
    static constexpr int bits = std::countr_zero(Width);

    /// In a table of the rows from `first` to `size`, `savings(r)` is a row, and is far below 0 in
    /// the columns that are gone. `is_left` is -1 in the others. Returns a bound, which is exact
    /// unless it is at most `too_little`.
    int solve(assignment const* parent, std::size_t first, std::size_t size, row const& is_left,
              auto savings, int too_little) {
        prices_ = parent != nullptr ? parent->prices_ : row();
        row least_slack(far);
        int bound = 0;
        for (std::size_t r = first; r < size; ++r) {
            row const net = savings(r) - prices_;
            row const profit = net.fold(row::most);
            bound += profit[0];
            least_slack = least_slack.with(slack_[r] = profit - net, row::least);
        }
        least_slack = least_slack.with(is_left, std::bit_and());
        prices_ = (prices_ - least_slack).with(is_left, std::bit_and());
        for (std::size_t v = 0; v < size; ++v)
            bound += prices_[v];
        if (bound <= too_little)
            return bound;
        for (std::size_t r = first; r < size; ++r)
            slack_[r] = slack_[r] - least_slack;

        std::uint64_t has_a_column = 0;
        for (std::size_t v = 0; v < size; ++v) {
            std::uint8_t const r = parent != nullptr ? parent->owners_[v] : nobody;
            owners_[v] = r != nobody && r >= first && slack_[r][v] == 0 ? r : nobody;
            has_a_column |= owners_[v] != nobody ? std::uint64_t{1} << r : 0;
        }
        for (std::size_t r = first; r < size && bound > too_little; ++r)
            if ((has_a_column >> r & 1) == 0)
                bound -= find_a_column(r, first, size, is_left, bound - too_little);
        // Only the differences of the prices matter, and this keeps them in range.
        prices_ =
            (prices_ - closed_off(prices_, is_left).fold(row::least)).with(is_left, std::bit_and());
        return bound;
    }

    row const& slack(std::size_t r) const { return slack_[r]; }

private:
    static constexpr std::uint8_t nobody = UINT8_MAX;
    static constexpr Number far = std::numeric_limits<Number>::max();

    static row closed_off(row const& numbers, row const& is_open) {
        return numbers.with(is_open, [](auto a, auto open) { return (a & open) | (far & ~open); });
    }

    /// Dijkstra's search for the chain of owners who make room for the row `start` at the least
    /// slack. Returns that slack, by which the bound falls. It gives up once that is `enough`.
    int find_a_column(std::size_t start, std::size_t first, std::size_t size, row const& is_left,
                      int enough) {
        constexpr int longest = 255; // To count longer ways as this only weakens the bound.
        row ways(
            far); // The length of the best way to each column, and in the low bits its last row.
        row is_open = is_left;
        struct stop {
            std::uint8_t column, length;
        };
        std::array<stop, Width> stops; // NOLINT(*-member-init): for the rows in `is_reached`.
        std::uint64_t is_reached = 0;
        int length = 0;
        std::size_t v = 0;
        for (std::size_t r = start; r != nobody; r = owners_[v]) {
            stops[r] = {static_cast<std::uint8_t>(v), static_cast<std::uint8_t>(length)};
            is_reached |= std::uint64_t{1} << r;
            row const onward = (slack_[r] + row(length))
                                   .with(row(longest), row::least)
                                   .with(row(static_cast<int>(r)),
                                         [](auto a, auto b) { return a * Number{Width} + b; });
            ways = ways.with(closed_off(onward, is_open), row::least);
            row const by_column = ways.with(
                row::numbers(), [](auto a, auto b) { return (a & ~Number{Width - 1}) | b; });
            int const nearest = closed_off(by_column, is_open).fold(row::least)[0];
            length = nearest >> bits;
            if (length >= enough)
                return length;
            v = static_cast<std::size_t>(nearest) % Width;
            is_open += row::only(v, 1);
        }
        if (length != 0) {
            row const rise = row(length)
                                 .with(ways, [](auto a, auto b) { return a - (b >> bits); })
                                 .with(row(), row::most);
            prices_ += rise;
            for (std::size_t r = first; r < size; ++r)
                slack_[r] +=
                    (is_reached >> r & 1) != 0 ? rise - row(length - stops[r].length) : rise;
        }
        for (std::size_t r = nobody; r != start; v = stops[r].column)
            r = owners_[v] = static_cast<std::uint8_t>(ways[v] % int{Width});
        return length;
    }

    row prices_;
    std::array<row, Width> slack_;
    std::array<std::uint8_t, Width> owners_{}; // Of each column.
};

} // namespace igh::detail
