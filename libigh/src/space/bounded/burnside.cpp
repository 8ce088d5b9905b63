// Burnside's lemma for DAGs, with a power series in x to carry the number of edges.
//
// A graph that a permutation fixes has no edge within a cycle, and its cycles form a DAG. The edges
// from a cycle of length a to one of length b fall into gcd(a, b) orbits of lcm(a, b) edges, so the
// ways to choose them have the series w(a, b) = (1 + x^lcm)^gcd. For a cycle type t, let q(t) be
// the product of w over all pairs of its cycles, and z(t) the order of its centralizer. Edges from
// one set of cycles s to another r then weigh q(s + r) / (q(s) q(r)). So if a structure on t is
// recorded as (its series) / (q(t) z(t)), "two structures and any edges from the first to the
// second" is a plain convolution over cycle types.
//
// Let A be the edgeless structure with a sign -1 for each cycle. Inclusion-exclusion over sources
// says that D, the DAGs, is the inverse of A under convolution.
//
// The interior of a cell is any DAG. Each of its cycles may have edges from the input, and must if
// it is a source: a factor u - [is a source], where u = 1 + x^a. The same holds for the output and
// sinks. Expanding the product marks some sources and some sinks, so the cycles that are not marked
// twice give (u A) * (u^2 D) * (u A). Those marked twice are isolated and weigh 1.

#include "burnside.hpp"

#include "system/interruption.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace igh::detail {
namespace {

using series = std::vector<std::uint32_t>;
using wide = __uint128_t;

/// Power series modulo a prime, cut off after `size` terms; or, unless `graded`, their values at 1.
struct series_ring {
    std::uint64_t prime;
    std::size_t size;
    bool graded;

    series one() const {
        series f(size);
        f[0] = 1;
        return f;
    }

    void scale(series& f, std::uint64_t factor) const {
        for (auto& term : f)
            term = static_cast<std::uint32_t>(term * (factor % prime) % prime);
    }

    void add(series& f, series const& g, std::uint64_t factor) const {
        for (std::size_t i = 0; i < size; ++i)
            f[i] = static_cast<std::uint32_t>((f[i] + g[i] * factor) % prime);
    }

    /// Multiplies by 1 + x^a.
    void times_binomial(series& f, std::size_t a) const {
        std::size_t const shift = graded ? a : 0;
        for (std::size_t i = size; i-- > shift;)
            f[i] = static_cast<std::uint32_t>((f[i] + f[i - shift]) % prime);
    }

    void over_binomial(series& f, std::size_t a) const {
        if (!graded)
            scale(f, (prime + 1) / 2);
        for (std::size_t i = a; i < size; ++i)
            f[i] = static_cast<std::uint32_t>((f[i] + prime - f[i - a]) % prime);
    }

    void add_product(std::vector<wide>& sum, series const& f, series const& g) const {
        for (std::size_t i = 0; i < size; ++i) {
            wide term = sum[i];
            for (std::size_t j = 0; j <= i; ++j)
                term += static_cast<wide>(std::uint64_t{f[j]} * g[i - j]);
            sum[i] = term;
        }
    }

    series reduce(std::vector<wide> const& sum) const {
        series f(size);
        for (std::size_t i = 0; i < size; ++i)
            f[i] = static_cast<std::uint32_t>(sum[i] % prime);
        return f;
    }

    series product(series const& f, series const& g) const {
        std::vector<wide> sum(size);
        add_product(sum, f, g);
        return reduce(sum);
    }
};

/// The cycle types on up to 32 points. Each comes after all of its parts, and the empty one first.
class cycle_types {
public:
    struct type {
        std::vector<unsigned> lengths; // Ascending.
        unsigned points = 0;
        std::uint64_t key = 0;  // The multiplicities in a mixed radix, so keys add as types do.
        std::size_t parent = 0; // Without the last cycle.
    };

    explicit cycle_types(unsigned points) : all(1), unit_(points + 2, 1) {
        for (unsigned a = 1; a <= points; ++a) {
            unit_[a + 1] = unit_[a] * (points / a + 1);
            for (std::size_t i = 0; i < all.size(); ++i) {
                if (all[i].points + a > points)
                    continue;
                type longer{all[i].lengths, all[i].points + a, all[i].key + unit_[a], i};
                longer.lengths.push_back(a);
                all.push_back(std::move(longer));
            }
        }
        for (std::size_t i = 0; i < all.size(); ++i)
            index_[all[i].key] = i;
    }

    /// The numbers of all parts of a type. The part at place i from the end is what the one at
    /// place i from the start leaves.
    std::vector<std::size_t> parts(type const& t) const {
        std::vector<std::uint64_t> keys{0};
        std::size_t block = 1;
        for (std::size_t c = 0; c < t.lengths.size(); ++c) {
            if (c > 0 && t.lengths[c] != t.lengths[c - 1])
                block = keys.size();
            for (std::size_t i = 0; i < block; ++i)
                keys.push_back(keys[keys.size() - block] + unit_[t.lengths[c]]);
        }
        std::vector<std::size_t> numbers(keys.size());
        std::transform(keys.begin(), keys.end(), numbers.begin(),
                       [&](std::uint64_t key) { return index_.at(key); });
        return numbers;
    }

    std::vector<type> all;

private:
    std::vector<std::uint64_t> unit_;
    std::unordered_map<std::uint64_t, std::size_t> index_;
};

unsigned permuted_points(space const& s) {
    return s.greatest_order() - (s.has_terminals() ? 2 : 0);
}

std::size_t terms(space const& s, bool by_edges) {
    return by_edges ? s.edge_limit(s.greatest_order()) + 1 : 1;
}

/// By number of permuted points: the sum over cycle types of the fixed colored graphs, over z.
/// With terminals, it leaves out the isolated cycles and the edge from input to output.
std::vector<series> average_fixed(series_ring const& ring, space const& s) {
    cycle_types const types(permuted_points(s));
    std::size_t const count = types.all.size();
    std::vector<series> weight(count, ring.one()); // q, times the colorings of the cycles
    std::vector<series> edgeless = weight;         // A
    std::vector<series> dags = weight;             // D
    std::vector<series> marked = weight;           // u A
    std::vector<series> middle = weight;           // u^2 D
    std::vector<series> to_sinks = weight;         // (u^2 D) * (u A)

    std::vector<series> totals(permuted_points(s) + 1, series(ring.size));
    totals[0] = ring.one();
    for (std::size_t i = 1; i < count; ++i) {
        detail::check_interruption();
        auto const& t = types.all[i];
        unsigned const a = t.lengths.back();
        weight[i] = weight[t.parent];
        edgeless[i] = edgeless[t.parent];
        for (unsigned const b : types.all[t.parent].lengths) {
            for (unsigned orbit = 0; orbit < std::gcd(a, b); ++orbit) {
                ring.times_binomial(weight[i], std::lcm(a, b));
                ring.over_binomial(edgeless[i], std::lcm(a, b));
            }
        }
        auto const equal = static_cast<unsigned>(std::count(t.lengths.begin(), t.lengths.end(), a));
        ring.scale(weight[i], s.colors);
        ring.scale(edgeless[i],
                   ring.prime - inverse_modulo(static_cast<std::uint32_t>(ring.prime), a * equal));

        auto const parts = types.parts(t);
        auto const convolution = [&](auto const& f, auto const& g, std::size_t first_part) {
            std::vector<wide> sum(ring.size);
            for (std::size_t p = first_part; p < parts.size(); ++p)
                ring.add_product(sum, f[parts[p]], g[parts[parts.size() - 1 - p]]);
            return ring.reduce(sum);
        };
        dags[i] = convolution(edgeless, dags, 1);
        ring.scale(dags[i], ring.prime - 1);
        series fixed = dags[i];
        if (s.has_terminals()) {
            marked[i] = edgeless[i];
            middle[i] = dags[i];
            for (unsigned const length : t.lengths) {
                ring.times_binomial(marked[i], length);
                ring.times_binomial(middle[i], length);
                ring.times_binomial(middle[i], length);
            }
            to_sinks[i] = convolution(middle, marked, 0);
            fixed = convolution(marked, to_sinks, 0);
        }
        ring.add(totals[t.points], ring.product(fixed, weight[i]), 1);
    }
    return totals;
}

} // namespace

std::vector<series> classes_modulo(std::uint32_t prime, space const& s, bool by_edges) {
    series_ring const ring{prime, terms(s, by_edges), by_edges};
    auto totals = average_fixed(ring, s);
    if (!s.has_terminals())
        return totals;

    std::vector<series> classes(s.greatest_order() + 1, series(ring.size));
    for (unsigned interior = 0; interior < totals.size(); ++interior) {
        series& f = classes[interior + 2];
        std::uint64_t multisets = 1; // The colorings of the isolated vertices.
        for (unsigned isolated = 0; isolated <= interior; ++isolated) {
            ring.add(f, totals[interior - isolated], multisets);
            multisets = multisets * ((std::uint64_t{s.colors} + isolated) % prime) % prime *
                        inverse_modulo(prime, isolated + 1) % prime;
        }
        ring.times_binomial(f, 1); // The edge from input to output,
        if (interior == 0)
            --f[0]; // which is no option when it is the only path.
        if (s.kind == space_kind::computational) {
            ring.scale(f, s.colors);
            ring.scale(f, s.colors);
        }
    }
    return classes;
}

double burnside_work(space const& s, bool by_edges) {
    // Pairs of cycle types are partitions into parts of two kinds.
    std::vector<double> pairs(permuted_points(s) + 1, 1);
    for (std::size_t part = 2; part < 2 * pairs.size(); ++part)
        for (std::size_t n = part / 2; n < pairs.size(); ++n)
            pairs[n] += pairs[n - part / 2];
    auto const size = static_cast<double>(terms(s, by_edges));
    return pairs.back() * (s.has_terminals() ? 3 : 1) * size * (size + 1) / 2;
}

} // namespace igh::detail
