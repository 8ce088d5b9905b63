#include "burnside.hpp"
#include "ordered_graphs.hpp"

#include <igh/space/count.hpp>
#include <igh/space/size.hpp>

namespace igh {
namespace {

constexpr unsigned most_vertices = 32;
constexpr double most_work = 3e11;

/// Enough primes below 2^31 that their product exceeds the number of ordered, colored graphs.
std::vector<std::uint32_t> primes_for(space const& s) {
    unsigned const n = s.greatest_order();
    big_integer bound = 0;
    big_integer choices = 1;
    for (unsigned m = 0; m <= s.edge_limit(n); ++m) {
        bound += choices;
        choices = choices * (n * (n - 1) / 2 - m) / (m + 1);
    }
    bound *= pow(big_integer(s.colors), n);

    std::vector<std::uint32_t> primes;
    for (std::uint32_t candidate = 0x7fffffff; bound > 0; candidate -= 2) {
        std::uint32_t divisor = 3;
        while (divisor * divisor < candidate && candidate % divisor != 0)
            divisor += 2;
        if (candidate % divisor != 0) {
            primes.push_back(candidate);
            bound /= candidate;
        }
    }
    return primes;
}

/// Counts modulo several primes, and joins the results by the Chinese remainder theorem.
std::vector<size_count> table(space const& s, bool by_edges) {
    check(s);
    if (s.greatest_order() < s.least_order())
        return {};
    if (s.greatest_order() > most_vertices)
        throw limit_error("counting is limited to " + std::to_string(most_vertices) +
                          " vertices, not " + std::to_string(s.max_vertices));
    unsigned const n = s.greatest_order();
    by_edges = by_edges || s.max_edges < n * (n - 1) / 2;
    auto const primes = primes_for(s);
    if (detail::burnside_work(s, by_edges) * static_cast<double>(primes.size()) > most_work)
        throw limit_error("counting " + describe(s) +
                          " by edges is past the limit of a few minutes' work; lower the vertices "
                          "or the edges, or ask for the total over all edges");

    std::vector<size_count> rows;
    for (unsigned order = s.least_order(); order <= n; ++order)
        for (unsigned edges = 0; edges <= (by_edges ? s.edge_limit(order) : 0); ++edges)
            rows.push_back({order, edges, 0});
    big_integer modulus = 1;
    for (std::uint32_t const prime : primes) {
        auto const residues = detail::classes_modulo(prime, s, by_edges);
        auto const step = detail::inverse_modulo(prime, integer_modulus(modulus, prime));
        for (auto& [order, edges, classes] : rows) {
            std::uint64_t const gap =
                residues[order][edges] + prime - integer_modulus(classes, prime);
            classes += modulus * (gap * step % prime);
        }
        modulus *= prime;
    }
    std::erase_if(rows, [](size_count const& row) { return row.classes == 0; });
    return rows;
}

std::uint64_t capped(big_integer const& size) {
    return static_cast<std::uint64_t>(std::min(size, big_integer(~std::uint64_t{0})));
}

} // namespace

big_integer count(space const& s) {
    big_integer total = 0;
    for (size_count const& row : table(s, false))
        total += row.classes;
    return total;
}

std::vector<size_count> count_by_size(space const& s) {
    return table(s, true);
}

std::uint64_t listed_size(space const& s) {
    check_listable(s);
    return capped(count(s));
}

std::uint64_t ordered_size(space const& s) {
    check_listable(s);
    big_integer total = 0;
    for (unsigned n = s.least_order(); n <= s.greatest_order(); ++n)
        total += detail::ordered_graphs(s, n).colored_count();
    return capped(total);
}

} // namespace igh
