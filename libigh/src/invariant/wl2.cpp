// Weisfeiler-Leman on ordered pairs, in the folklore form that has the power of three pebbles. The
// pair (u, v) is refined by the multiset, over all w, of the colors of (u, w) and (w, v). That
// multiset is hashed as a sum of products, which makes a round one matrix multiplication.

#include "hashed_colors.hpp"
#include "system/interruption.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/digest/mix.hpp>
#include <igh/graph/encoding.hpp>
#include <igh/invariant/registered.hpp>
#include <igh/system/memory.hpp>

#include <algorithm>
#include <utility>

namespace igh {

struct wl2 {
    static constexpr invariant_info info{.name = "wl2",
                                         .power = "Weisfeiler-Leman on vertex pairs",
                                         .cost = "O(n^3) a round",
                                         .max_vertices = 512};

    std::string operator()(colored_graph const& g) {
        std::size_t const n = g.order();
        if (n > info.max_vertices)
            require_memory(56.0 * static_cast<double>(n * n), "wl2 on this graph",
                           "use igh-fast or exact");
        detail::color_pairs(g, pairs);

        // The colors of a round that splits nothing still record how the classes meet.
        for (std::size_t before = 0, classes = count_classes(pairs); classes > before;) {
            refine(n);
            before = std::exchange(classes, count_classes(pairs));
        }
        std::sort(pairs.begin(), pairs.end());
        std::string bytes(info.name);
        for (std::uint64_t const c : pairs)
            encode_number(bytes, c);
        return digest_128(bytes);
    }

private:
    void refine(std::size_t n) {
        rows.resize(n * n);
        columns.resize(n * n);
        for (std::size_t u = 0; u < n; ++u) {
            for (std::size_t v = 0; v < n; ++v) {
                rows[u * n + v] = mix(1, pairs[u * n + v]);
                columns[v * n + u] = mix(2, pairs[u * n + v]);
            }
        }
        for (std::size_t u = 0; u < n; ++u) {
            detail::check_interruption();
            for (std::size_t v = 0; v < n; ++v) {
                __uint128_t sum = 0;
                for (std::size_t w = 0; w < n; ++w)
                    sum += __uint128_t{rows[u * n + w]} * columns[v * n + w];
                pairs[u * n + v] = mix(mix(pairs[u * n + v], static_cast<std::uint64_t>(sum)),
                                       static_cast<std::uint64_t>(sum >> 64));
            }
        }
    }

    std::vector<std::uint64_t> pairs;
    std::vector<std::uint64_t> rows;
    std::vector<std::uint64_t> columns;
    detail::class_counter count_classes;
};

template any_invariant registered<wl2>();

} // namespace igh
