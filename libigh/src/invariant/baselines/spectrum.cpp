// The characteristic polynomial of the adjacency matrix, written out, such as x^3-3x-2 for a
// triangle. An entry of the matrix is a number of edges, and colors do not count.

#include "system/interruption.hpp"

#include <igh/graph/big_integer.hpp>
#include <igh/invariant/registered.hpp>

#include <algorithm>

namespace igh {
namespace {

vertex_id later_end(edge e) {
    return std::max(e.source, e.target);
}

/// Berkowitz's algorithm, which adds one vertex at a time. It never divides, so its results are
/// also right modulo 2^64.
template <class Integer>
class berkowitz {
public:
    /// The coefficients, from that of x^order down. The edges are sorted by their later ends.
    std::vector<Integer> const& operator()(std::size_t order, std::span<edge const> edges) {
        coefficients_.assign(order + 1, 0);
        coefficients_[0] = 1;
        for (vertex_id v = 0; v < order; ++v) {
            count_returns(v, {edges.begin(), std::ranges::upper_bound(edges, v, {}, later_end)});
            for (std::size_t i = std::size_t{v} + 1; i > 0; --i)
                for (std::size_t length = 1; length <= i; ++length)
                    coefficients_[i] -= returns_[length] * coefficients_[i - length];
        }
        return coefficients_;
    }

private:
    /// For each length up to v + 1, the walks that leave `v` and end on their first return to it.
    void count_returns(vertex_id v, std::span<edge const> edges) {
        std::size_t const order = std::size_t{v} + 1;
        returns_.assign(order + 1, 0);
        walks_.assign(order, 0);
        walks_[v] = 1;
        for (std::size_t length = 1; length <= order; ++length) {
            detail::check_interruption();
            longer_.assign(order, 0);
            for (auto const [source, target] : edges)
                longer_[target] += walks_[source];
            walks_.swap(longer_);
            std::swap(returns_[length], walks_[v]);
        }
    }

    std::vector<Integer> coefficients_;
    std::vector<Integer> returns_;
    std::vector<Integer> walks_; // By the vertex in which they end.
    std::vector<Integer> longer_;
};

std::string decimal(std::uint64_t wrapped) {
    return std::to_string(static_cast<std::int64_t>(wrapped));
}

std::string decimal(big_integer const& number) {
    return number.str();
}

template <class Integer>
std::string polynomial(std::vector<Integer> const& coefficients) {
    std::string text;
    std::size_t power = coefficients.size();
    for (Integer const& coefficient : coefficients) {
        --power;
        if (coefficient == 0)
            continue;
        std::string digits = decimal(coefficient);
        if (!text.empty() && digits[0] != '-')
            text += '+';
        if (power > 0 && (digits == "1" || digits == "-1"))
            digits.pop_back();
        text += digits;
        if (power > 0)
            text += power == 1 ? "x" : "x^" + std::to_string(power);
    }
    return text;
}

} // namespace

struct spectrum {
    static constexpr invariant_info info{.name = "spectrum",
                                         .power = "the characteristic polynomial; no colors",
                                         .cost = "O(n^2 (n + m)) steps on long integers",
                                         .max_vertices = 256};

    std::string operator()(colored_graph const& g) {
        edges = g.edges;
        std::ranges::sort(edges, {}, later_end);
        return fits_a_word(g) ? polynomial(in_words(g.order(), edges))
                              : polynomial(berkowitz<big_integer>()(g.order(), edges));
    }

private:
    /// A coefficient counts sets of disjoint cycles, with signs. In such a set each vertex takes
    /// one of its out-edges or none, so the product of those choices is a bound.
    bool fits_a_word(colored_graph const& g) {
        choices.assign(g.order(), 1);
        for (edge const e : g.edges)
            ++choices[e.source];
        std::int64_t bound = 1;
        return std::ranges::none_of(choices, [&](std::int64_t count) {
            return __builtin_mul_overflow(bound, count, &bound);
        });
    }

    std::vector<edge> edges;
    std::vector<std::int64_t> choices;
    berkowitz<std::uint64_t> in_words;
};

template any_invariant registered<spectrum>();

} // namespace igh
