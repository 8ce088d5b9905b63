#include "ordered_graphs.hpp"

namespace igh::detail {
namespace {

vertex_set uniform_subset(random_bits& random, vertex_set from, unsigned size) {
    unsigned left = set_size(from);
    auto rank = static_cast<std::uint32_t>(uniform_below(random, binomials[left][size]));
    vertex_set subset = 0;
    for_each_member(from, [&](vertex_id v) {
        if (std::uint32_t const without = binomials[--left][size]; rank >= without) {
            rank -= without;
            subset |= 1U << v;
            --size;
        }
    });
    return subset;
}

} // namespace

wide uniform_below(random_bits& random, wide bound) {
    wide const highest = bound - 1;
    auto const upper = static_cast<std::uint64_t>(highest >> 64);
    auto const draw_like = [&](std::uint64_t part) { return random() >> std::countl_zero(part); };
    while (highest != 0) {
        wide number = draw_like(upper != 0 ? upper : static_cast<std::uint64_t>(highest));
        if (upper != 0)
            number = number << 64 | random();
        if (number <= highest)
            return number;
    }
    return 0;
}

big_integer big_uniform_below(random_bits& random, big_integer const& bound) {
    auto const bits = static_cast<unsigned>(msb(bound)) + 1;
    while (true) {
        wide top = random() >> (64 - bits % 64) % 64;
        top = bits > 64 ? top << 64 | random() : top;
        big_integer number = top;
        for (unsigned words = (bits + 63) / 64; words > 2; --words)
            number = (number << 64) + random();
        if (number < bound)
            return number;
    }
}

/// Calls `visit(from_sinks, from_others, completions, next_state)` for each kind of column, until
/// it returns true.
template <class Visit>
void ordered_graphs::for_each_step(state at, Visit visit) const {
    bool const terminals = space_.has_terminals();
    unsigned const others = at.placed - at.sinks;
    for (unsigned i = 0; i <= at.sinks; ++i) {
        for (unsigned j = 0; j <= others && i + j <= at.edges_left; ++j) {
            if (terminals && at.placed > 0 && i + j == 0)
                continue;
            state const next{at.placed + 1, terminals ? at.sinks - i + 1 : 0,
                             at.edges_left - i - j};
            wide const ways =
                completions_[index(next)] * binomials[at.sinks][i] * binomials[others][j];
            if (visit(i, j, ways, next))
                return;
        }
    }
}

ordered_graphs::ordered_graphs(space const& s, unsigned order)
    : space_(s),
      order_(order),
      edges_(s.edge_limit(order)),
      completions_(index({order + 1, 0, 0})) {
    for (unsigned left = 0; left <= edges_; ++left)
        completions_[index({order, s.has_terminals() ? 1U : 0U, left})] = 1;
    for (unsigned placed = order; placed-- > 0;) {
        for (unsigned sinks = 0; sinks <= placed; ++sinks) {
            for (unsigned left = 0; left <= edges_; ++left) {
                state const at{placed, sinks, left};
                for_each_step(at, [&](unsigned, unsigned, wide ways, state) {
                    completions_[index(at)] += ways;
                    return false;
                });
            }
        }
    }
}

bool ordered_graphs::draw(random_bits& random, small_graph& g) const {
    g = {.order = order_};
    state at{0, 0, edges_};
    vertex_set sinks = 0;
    for (vertex_id v = 0; v < order_; ++v) {
        wide rank = uniform_below(random, completions_[index(at)]);
        vertex_set column = 0;
        for_each_step(at, [&](unsigned from_sinks, unsigned from_others, wide ways, state next) {
            if (rank >= ways) {
                rank -= ways;
                return false;
            }
            column = uniform_subset(random, sinks, from_sinks);
            column |= uniform_subset(random, first_vertices(v) & ~sinks, from_others);
            at = next;
            return true;
        });
        if (v > 0 && column < g.predecessors[v - 1])
            return false;
        g.predecessors[v] = static_cast<std::uint16_t>(column);
        if (space_.has_terminals())
            sinks = (sinks & ~column) | 1U << v;
    }
    return true;
}

} // namespace igh::detail
