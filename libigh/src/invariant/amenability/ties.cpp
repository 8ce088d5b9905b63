#include "ties.hpp"

#include <igh/digest/mix.hpp>

#include <span>

namespace igh::detail {
namespace {

/// Refines with a word for each vertex in place of its cell. Words that are equal by chance only
/// make more vertices look tied. `Set` has a bit for each vertex.
template <class Set>
bool refine_words(std::span<std::uint32_t> words, std::span<edge const> edges, unsigned least) {
    constexpr std::size_t capacity = 8 * sizeof(Set);
    std::array<std::uint32_t, capacity> sums; // NOLINT(*-member-init): only the start is used.
    Set suspects = ~Set{0};
    while (true) {
        for (std::size_t v = 0; v < words.size(); ++v) {
            std::uint32_t const product = (words[v] + 0x2545f491) * 0x9e3779b1;
            sums[v] = words[v] = product ^ product >> 15;
        }
        for (auto const [source, target] : edges) {
            sums[source] += words[target] * 0x85ebca6b;
            sums[target] += words[source] * 0xc2b2ae35;
        }
        Set tied = 0;
        for (std::size_t v = 0; v < words.size(); ++v) {
            words[v] = sums[v];
            unsigned equals = 0;
            for (std::size_t u = 0; u < words.size(); ++u)
                equals += sums[u] == sums[v] ? 1 : 0;
            tied |= static_cast<Set>(Set{equals > 1} << v);
        }
        if (tied == 0)
            return false;
        Set ends = 0;
        for (auto const [source, target] : edges)
            if (auto const both = static_cast<Set>(Set{1} << source | Set{1} << target);
                (both & ~tied) == 0)
                ends |= both;
        if (ends == 0 || (least > 1 && set_size(static_cast<vertex_set>(ends)) < least))
            return false;
        if ((suspects & ~ends) == 0) // The round has cleared no vertex.
            return true;
        suspects &= ends;
    }
}

} // namespace

bool may_join_ties(colored_graph const& g) {
    std::array<std::uint32_t, 64> words; // NOLINT(*-member-init): only the start is used.
    if (g.order() > words.size())
        return true;
    for (vertex_id v = 0; v < g.order(); ++v) {
        color const& c = g.colors[v];
        words[v] = static_cast<std::uint32_t>(c.is_text() ? fingerprint(c.text()) : color_key(c));
    }
    return refine_words<std::uint64_t>({words.data(), g.order()}, g.edges, 1);
}

bool may_join_ties(small_graph const& g, unsigned least) {
    std::array<std::uint32_t, small_graph::max_order> words{};
    thread_local std::array<edge, std::size_t{small_graph::max_order} * small_graph::max_order>
        edges;
    std::size_t count = 0;
    for (vertex_id v = 0; v < g.order; ++v) {
        words[v] = static_cast<std::uint32_t>(g.colors[v]);
        for_each_member(g.predecessors[v], [&](vertex_id u) { edges[count++] = {u, v}; });
    }
    return refine_words<vertex_set>({words.data(), g.order}, {edges.data(), count}, least);
}

} // namespace igh::detail
