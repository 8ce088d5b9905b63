// Graphs that encode equations modulo 2. A bit is two vertices, for its values 0 and 1. An equation
// has one vertex for each setting of its bits that satisfies it, with an edge to each bit's value.
// Flipping the bits by a solution is an automorphism, and refinement cannot see whether one exists.

#include <igh/isomorphism/refinement.hpp>
#include <igh/study/families.hpp>

#include <boost/dynamic_bitset.hpp>

#include <algorithm>
#include <bit>
#include <optional>
#include <random>

namespace igh {
namespace {

/// The bits of each equation. Every sum is even, but for the one equation that is `twisted`.
struct equations {
    std::size_t bit_count = 0;
    std::vector<std::vector<vertex_id>> bits_of;
    std::optional<std::size_t> twisted{};

    /// Bit i of a setting is the value of `bits_of[equation][i]`.
    std::vector<unsigned> settings(std::size_t equation) const {
        std::vector<unsigned> satisfying;
        for (unsigned bits = 0; bits >> bits_of[equation].size() == 0; ++bits)
            if ((std::popcount(bits) % 2 == 1) == (twisted == equation))
                satisfying.push_back(bits);
        return satisfying;
    }
};

colored_graph as_graph(equations const& system) {
    colored_graph g;
    g.colors.resize(2 * system.bit_count, 1);
    for (std::size_t equation = 0; equation < system.bits_of.size(); ++equation) {
        auto const& bits = system.bits_of[equation];
        for (unsigned const setting : system.settings(equation)) {
            for (std::size_t i = 0; i < bits.size(); ++i)
                g.edges.push_back(
                    {static_cast<vertex_id>(g.order()), 2 * bits[i] + (setting >> i & 1)});
            g.colors.emplace_back(0);
        }
    }
    return g;
}

/// Without the bits' vertices, for a system in which each bit is in two equations.
colored_graph as_compact_graph(equations const& system) {
    colored_graph g;
    std::vector<std::vector<vertex_id>> earlier(2 * system.bit_count); // With each bit's value.
    for (std::size_t equation = 0; equation < system.bits_of.size(); ++equation) {
        auto const& bits = system.bits_of[equation];
        auto const first = static_cast<vertex_id>(g.order());
        for (unsigned const setting : system.settings(equation)) {
            auto const v = static_cast<vertex_id>(g.order());
            g.colors.emplace_back(0);
            for (std::size_t i = 0; i < bits.size(); ++i) {
                auto& agreeing = earlier[2 * bits[i] + (setting >> i & 1)];
                for (vertex_id const u : agreeing)
                    if (u < first)
                        g.edges.push_back({u, v});
                agreeing.push_back(v);
            }
        }
    }
    return g;
}

std::array<colored_graph, 2> plain_and_twisted(equations system, std::size_t twisted,
                                               colored_graph (*encode)(equations const&)) {
    colored_graph plain = wrap(encode(system));
    system.twisted = twisted;
    return {std::move(plain), wrap(encode(system))};
}

/// A bit for each edge, and an equation for each vertex.
equations of_base(std::vector<edge> const& base) {
    equations system{base.size(), {}};
    for (vertex_id e = 0; e < base.size(); ++e) {
        system.bits_of.resize(std::max<std::size_t>(system.bits_of.size(),
                                                    std::max(base[e].source, base[e].target) + 1));
        system.bits_of[base[e].source].push_back(e);
        system.bits_of[base[e].target].push_back(e);
    }
    for (auto const& edges : system.bits_of)
        if (edges.empty() || edges.size() > 8)
            throw input_error("each vertex of a Cai-Furer-Immerman base needs 1 to 8 edges");
    return system;
}

/// Every bit is in two equations at least.
equations random_equations(unsigned bit_count, std::mt19937_64& random) {
    equations system{bit_count, {}};
    for (vertex_id i = 0; i < 2 * bit_count; ++i) {
        std::vector<vertex_id> bits{i % bit_count};
        while (bits.size() < 3)
            if (auto const bit = static_cast<vertex_id>(random() % bit_count);
                std::ranges::count(bits, bit) == 0)
                bits.push_back(bit);
        system.bits_of.push_back(std::move(bits));
    }
    return system;
}

/// Whether refinement tells all bits and all equations apart. An automorphism of the system's graph
/// can then do nothing but flip bits.
bool has_no_symmetry(equations const& system) {
    colored_graph incidence{std::vector<color>(system.bit_count), {}};
    for (auto const& bits : system.bits_of) {
        for (vertex_id const bit : bits)
            incidence.edges.push_back({static_cast<vertex_id>(incidence.order()), bit});
        incidence.colors.emplace_back(1);
    }
    return std::ranges::max(stable_coloring(incidence)) + 1 == incidence.order();
}

/// If all zeros are the only solution: an equation that follows from others, so that twisting it
/// leaves no solution. Found by Gaussian elimination.
std::optional<std::size_t> redundant_equation(equations const& system) {
    using row = boost::dynamic_bitset<>;
    std::vector<row> starting_at(system.bit_count);
    std::size_t rank = 0;
    std::optional<std::size_t> redundant;
    for (std::size_t equation = 0; equation < system.bits_of.size(); ++equation) {
        row sum(system.bit_count);
        for (vertex_id const bit : system.bits_of[equation])
            sum.set(bit);
        std::size_t lead = sum.find_first();
        for (; lead != row::npos && !starting_at[lead].empty(); lead = sum.find_next(lead))
            sum ^= starting_at[lead];
        if (lead == row::npos) {
            redundant = equation;
        } else {
            starting_at[lead] = std::move(sum);
            ++rank;
        }
    }
    return rank == system.bit_count ? redundant : std::nullopt;
}

} // namespace

std::array<colored_graph, 2> cfi_pair(std::vector<edge> const& base) {
    return plain_and_twisted(of_base(base), 0, as_graph);
}

std::array<colored_graph, 2> compact_cfi_pair(std::vector<edge> const& base) {
    return plain_and_twisted(of_base(base), 0, as_compact_graph);
}

std::array<colored_graph, 2> multipede_pair(unsigned bits, std::uint64_t seed) {
    if (bits < 6 || bits > 2000)
        throw input_error("a multipede has 6 to 2000 bits, not " + std::to_string(bits));
    std::mt19937_64 random(seed);
    while (true) {
        equations const system = random_equations(bits, random);
        if (auto const twisted =
                has_no_symmetry(system) ? redundant_equation(system) : std::nullopt)
            return plain_and_twisted(system, *twisted, as_graph);
    }
}

std::vector<edge> moebius_ladder(unsigned rungs) {
    if (rungs < 2 || rungs > 100'000)
        throw input_error("a Moebius ladder has 2 to 100000 rungs");
    std::vector<edge> edges;
    for (vertex_id v = 0; v < 2 * rungs; ++v) {
        edges.push_back({v, (v + 1) % (2 * rungs)});
        if (v < rungs)
            edges.push_back({v, v + rungs});
    }
    return edges;
}

} // namespace igh
