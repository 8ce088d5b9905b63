#pragma once

// Counts by cost, as polynomials whose exponents are costs: 2x^3 + x^5 has two ways to cost 3, and
// one to cost 5. Alternatives add, and independent choices multiply.

#include <igh/graph/big_integer.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace igh::detail {

/// What something costs by each of several measures, each in a field of bits. A field has one spare
/// bit, so a sum or a difference that leaves the field's range sets that bit, and is in no table.
using cost = std::uint64_t;

/// How many ways there are to have each cost.
struct cost_table {
    std::vector<cost> costs; ///< Ascending, and only those that have a way.
    std::vector<big_integer> ways;

    /// In a long table, entry i is the place of the first cost from `costs[0] + (i << shift)` on.
    std::vector<std::uint32_t> starts{};
    unsigned shift = 0;
    /// The longest run of consecutive costs, in which `find` need not wait for `starts`.
    struct {
        cost first = 0;
        std::size_t place = 0, size = 0;
    } run{};
    double words = 1; ///< The 64-bit words of the largest count.

    /// Lets `find` take constant time where the costs are spread evenly.
    void add_index();

    big_integer const* find(cost c) const {
        if (c - run.first < run.size)
            return &ways[run.place + (c - run.first)];
        std::span<cost const> range = costs;
        if (!starts.empty()) {
            cost const i = (c - costs[0]) >> shift;
            if (i >= starts.size() - 1)
                return nullptr;
            range = range.subspan(starts[i], starts[i + 1] - starts[i]);
            if (shift == 0)
                return range.empty() ? nullptr : &ways[starts[i]];
        }
        auto const found = std::ranges::lower_bound(range, c);
        return found == range.end() || *found != c ? nullptr
                                                   : ways.data() + (&*found - costs.data());
    }
};

/// Makes tables without the costs that are too high by some measure. A call throws limit_error
/// if it would bring the work of all calls to some seconds, or the tables to most of a GB.
class cost_arithmetic {
public:
    /// A listing may use more memory than a count, since the count has measured its tables.
    static constexpr double most_bytes_for_listing = 1.5e9;

    explicit cost_arithmetic(bool is_for_listing)
        : most_bytes_(is_for_listing ? most_bytes_for_listing : 5e8) {}

    /// Adds a measure, whose field holds up to `most`. Measures are numbered from 0.
    void add_measure(big_integer const& most);

    /// An amount above the measure's most gives a cost that is too high.
    cost packed(std::size_t measure, big_integer const& amount) const;
    std::uint64_t amount(std::size_t measure, cost c) const;

    /// The table of one way, or of none if it costs too much.
    cost_table one_way(cost c) const;

    /// The table with each cost taken so many times: p(x^times) for the polynomial p(x).
    cost_table repeated(cost_table const& table, std::size_t times) const;

    using product = std::pair<cost_table const*, cost_table const*>;
    cost_table sum_of(std::span<product const> products);

    /// Marks the end of the work on one state, and throws if those left would take too long.
    void end_step(std::size_t steps_left);

    void release(cost_table& table);
    double bytes_of_all_tables() const { return bytes_ + released_bytes_; }

private:
    struct field {
        unsigned shift;
        std::uint64_t most;
    };

    bool fits(cost c) const { return ((c + headroom_) & spare_bits_) == 0; }

    std::vector<field> fields_;
    unsigned bits_ = 0;
    cost headroom_ = 0; // From each field's most up to all ones.
    cost spare_bits_ = 0;
    double work_ = 0;
    double work_before_step_ = 0;
    std::size_t steps_ = 0;
    double most_bytes_;
    double bytes_ = 0;
    double released_bytes_ = 0;
};

} // namespace igh::detail
