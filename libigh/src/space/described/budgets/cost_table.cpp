#include "cost_table.hpp"

#include "system/interruption.hpp"

#include <igh/error.hpp>

#include <bit>
#include <unordered_map>

namespace igh::detail {
namespace {

// The unit of work is to add a count of up to 128 bits into an array, which takes up to 10 ns.
constexpr double most_work = 2.5e8;
constexpr double work_of_a_hashing = 12; // To add it into a hash table.
constexpr std::size_t longest_table = 3'000'000;

[[noreturn]] void refuse() {
    throw limit_error("the costs add up to too many different sums; round them to a coarser unit, "
                      "or use fewer limits");
}

/// A count of more than two words is on the heap.
double bytes_of_an_entry(double words) {
    return words <= 2 ? 42 : 64 + 16 * words;
}

double bytes_of(cost_table const& table) {
    return static_cast<double>(table.costs.size()) * bytes_of_an_entry(table.words);
}

} // namespace

void cost_table::add_index() {
    for (std::size_t first = 0, end = 1; end <= costs.size(); ++end)
        if (end == costs.size() || costs[end] != costs[end - 1] + 1) {
            if (end - first > run.size)
                run = {costs[first], first, end - first};
            first = end;
        }
    if (costs.size() < 64)
        return;
    shift = static_cast<unsigned>(std::bit_width((costs.back() - costs[0]) / costs.size() / 2));
    for (std::uint32_t i = 0; i < costs.size(); ++i)
        starts.resize(((costs[i] - costs[0]) >> shift) + 1, i);
    starts.push_back(static_cast<std::uint32_t>(costs.size()));
}

void cost_arithmetic::add_measure(big_integer const& most) {
    unsigned const width = most == 0 ? 0 : static_cast<unsigned>(msb(most)) + 1;
    if (bits_ + width >= 64)
        refuse();
    fields_.push_back({bits_, most.convert_to<std::uint64_t>()});
    headroom_ |= ((cost{1} << width) - 1 - fields_.back().most) << bits_;
    spare_bits_ |= cost{1} << (bits_ + width);
    bits_ += width + 1;
}

cost cost_arithmetic::packed(std::size_t measure, big_integer const& amount) const {
    auto const [shift, most] = fields_[measure];
    return (amount > most ? most + 1 : amount.convert_to<cost>()) << shift;
}

std::uint64_t cost_arithmetic::amount(std::size_t measure, cost c) const {
    auto const [shift, most] = fields_[measure];
    return c >> shift & ((cost{1} << std::bit_width(most)) - 1);
}

cost_table cost_arithmetic::one_way(cost c) const {
    return fits(c) ? cost_table{{c}, {1}} : cost_table();
}

cost_table cost_arithmetic::repeated(cost_table const& table, std::size_t times) const {
    cost_table result{.words = table.words};
    for (std::size_t i = 0; i < table.costs.size(); ++i) {
        cost total = 0;
        for (std::size_t k = 0; k < times && fits(total); ++k)
            total += table.costs[i];
        if (fits(total)) {
            result.costs.push_back(total);
            result.ways.push_back(table.ways[i]);
        }
    }
    return result;
}

cost_table cost_arithmetic::sum_of(std::span<product const> products) {
    double pairs = 0;
    double work = 0;
    double words = 1;
    cost low = ~cost{0};
    cost high = 0;
    for (auto const& [a, b] : products) {
        if (a->costs.empty() || b->costs.empty())
            continue;
        double const more =
            static_cast<double>(a->costs.size()) * static_cast<double>(b->costs.size());
        pairs += more;
        work += more * (a->words * b->words <= 2 ? 1 : 7 + a->words * b->words / 2);
        words = std::max(words, a->words + b->words - 1);
        low = std::min(low, a->costs.front() + b->costs.front());
        high = std::max(high, a->costs.back() + b->costs.back());
    }
    // No cost that fits is above the one in which each measure is at its most.
    high = std::min(high,
                    spare_bits_ == 0 ? 0 : (~cost{0} >> (64 - bits_) & ~spare_bits_) - headroom_);
    if (low > high)
        return {};
    bool const is_dense = high - low < longest_table && static_cast<double>(high - low) < 4 * pairs;
    // The work and the memory are known before either is spent.
    double const entries =
        std::min({pairs, static_cast<double>(high - low) + 1, double{longest_table}});
    work_ += is_dense ? work : work + pairs * (work_of_a_hashing - 1);
    if (work_ > most_work || bytes_ + entries * bytes_of_an_entry(words) > 1.5 * most_bytes_)
        refuse();

    auto const add_all = [&](auto entry_at) {
        big_integer term; // Its memory serves each product.
        for (auto const& [a, b] : products) {
            for (std::size_t i = 0; i < a->costs.size(); ++i) {
                check_interruption();
                bool const is_one = a->ways[i] == 1;
                for (std::size_t j = 0; j < b->costs.size(); ++j) {
                    if (cost const c = a->costs[i] + b->costs[j]; fits(c) && is_one)
                        entry_at(c) += b->ways[j];
                    else if (fits(c))
                        entry_at(c) += multiply(term, a->ways[i], b->ways[j]);
                }
            }
        }
    };
    cost_table sum;
    if (is_dense) {
        sum.ways.resize(high - low + 1);
        add_all([&](cost c) -> big_integer& { return sum.ways[c - low]; });
        for (cost c = low; c <= high; ++c)
            if (!sum.ways[c - low].is_zero())
                sum.costs.push_back(c);
        std::erase_if(sum.ways, [](big_integer const& ways) { return ways.is_zero(); });
        sum.ways.shrink_to_fit();
        sum.costs.shrink_to_fit();
    } else {
        std::unordered_map<cost, big_integer> entries;
        add_all([&](cost c) -> big_integer& {
            if (entries.size() > longest_table / 3)
                refuse();
            return entries[c];
        });
        for (auto const& [c, ways] : entries)
            sum.costs.push_back(c);
        std::ranges::sort(sum.costs);
        sum.ways.reserve(sum.costs.size());
        for (cost const c : sum.costs)
            sum.ways.push_back(std::move(entries[c]));
    }
    for (big_integer const& ways : sum.ways)
        sum.words = std::max<double>(sum.words, ways.backend().size());
    if (bytes_ += bytes_of(sum); bytes_ > most_bytes_)
        refuse();
    sum.add_index();
    return sum;
}

void cost_arithmetic::end_step(std::size_t steps_left) {
    // Tables tend to grow, so the steps to come will hardly be cheaper than those so far.
    double const last = work_ - std::exchange(work_before_step_, work_);
    double const each = std::min(last, work_ / static_cast<double>(++steps_));
    if (work_ + each * static_cast<double>(steps_left) > 1.5 * most_work)
        refuse();
}

void cost_arithmetic::release(cost_table& table) {
    bytes_ -= bytes_of(table);
    released_bytes_ += bytes_of(table);
    table = {};
}

} // namespace igh::detail
