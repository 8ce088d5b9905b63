// Weisfeiler-Leman on ordered triples, in the folklore form that has the power of four pebbles. The
// triple (u, v, w) is refined by the multiset, over all x, of the colors of (x, v, w), (u, x, w)
// and (u, v, x). As in wl2, that multiset is hashed as a sum of products.

#include "invariant/hashed_colors.hpp"
#include "system/interruption.hpp"

#include <igh/digest/mix.hpp>
#include <igh/invariant/registered.hpp>
#include <igh/system/memory.hpp>

#include <array>
#include <utility>

namespace igh {

struct wl3 {
    static constexpr invariant_info info{.name = "wl3",
                                         .power = "Weisfeiler-Leman on vertex triples",
                                         .cost = "O(n^4) a round",
                                         .max_vertices = 128};

    std::string operator()(colored_graph const& g) {
        if (auto const colors = refine_vertices(g); refine_vertices.is_discrete())
            return detail::digest_of_multiset(info.name, colors);
        n = g.order();
        if (n > info.max_vertices)
            require_memory(64.0 * static_cast<double>(n) * static_cast<double>(n * n),
                           "wl3 on this graph", "use wl2 or exact");
        detail::color_pairs(g, pairs);
        triples.resize(n * n * n);
        for_each_triple([&](std::size_t u, std::size_t v, std::size_t w) {
            triples[at(u, v, w)] = mix(mix(pairs[u * n + v], pairs[u * n + w]), pairs[v * n + w]);
        });
        for (std::size_t before = 0, classes = count_classes(triples); classes > before;) {
            refine();
            before = std::exchange(classes, count_classes(triples));
        }
        return detail::digest_of_multiset(info.name, triples);
    }

private:
    std::size_t at(std::size_t u, std::size_t v, std::size_t w) const {
        return (u * n + v) * n + w;
    }

    template <class Visit>
    void for_each_triple(Visit visit) const {
        for (std::size_t u = 0; u < n; ++u) {
            detail::check_interruption();
            for (std::size_t v = 0; v < n; ++v)
                for (std::size_t w = 0; w < n; ++w)
                    visit(u, v, w);
        }
    }

    void refine() {
        for (auto& table : factors)
            table.resize(triples.size());
        // The factors are odd, since an even one would cost the product a bit.
        for_each_triple([&](std::size_t u, std::size_t v, std::size_t w) {
            std::uint64_t const c = triples[at(u, v, w)];
            factors[0][at(v, w, u)] = mix(1, c) | 1;
            factors[1][at(u, w, v)] = mix(2, c) | 1;
            factors[2][at(u, v, w)] = mix(3, c) | 1;
        });
        for_each_triple([&](std::size_t u, std::size_t v, std::size_t w) {
            std::uint64_t sum = 0;
            for (std::size_t x = 0; x < n; ++x)
                sum += factors[0][at(v, w, x)] * factors[1][at(u, w, x)] * factors[2][at(u, v, x)];
            triples[at(u, v, w)] = mix(triples[at(u, v, w)], sum);
        });
    }

    std::size_t n = 0;
    std::vector<std::uint64_t> pairs;
    std::vector<std::uint64_t> triples;
    /// Table i has the triple's place i as its last index, so that a sum reads three rows.
    std::array<std::vector<std::uint64_t>, 3> factors;
    detail::class_counter count_classes;
    detail::vertex_refinement refine_vertices;
};

template any_invariant registered<wl3>();

} // namespace igh
