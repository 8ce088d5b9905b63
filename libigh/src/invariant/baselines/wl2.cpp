// Weisfeiler-Leman on ordered pairs, in the folklore form that has the power of three pebbles. The
// pair (u, v) is refined by the multiset, over all w, of the colors of (u, w) and (w, v). That
// multiset is hashed as a sum of products, which makes a round one matrix multiplication.

#include "invariant/hashed_colors.hpp"
#include "system/interruption.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/digest/mix.hpp>
#include <igh/graph/encoding.hpp>
#include <igh/invariant/registered.hpp>
#include <igh/system/memory.hpp>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace igh {
namespace {

/// What encode_number does. Nearly every hash takes 9 or 10 bytes, and here without a branch on
/// which.
void encode_hash(std::string& bytes, std::uint64_t hash) {
    if (hash >> 56 == 0)
        return encode_number(bytes, hash);
    std::array<char, 10> code{};
    for (std::size_t i = 0; i < 8; ++i)
        code[i] = static_cast<char>(hash >> 7 * i | 128);
    code[8] = static_cast<char>(hash >> 56);
    code[9] = 1;
    bytes.append(code.data(), code.size());
    bytes.erase(bytes.size() - 1 + (hash >> 63));
}

} // namespace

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
            before = std::exchange(classes, classes == n * n ? classes : count_classes(pairs));
        }
        boost::sort::pdqsort(pairs.begin(), pairs.end());
        bytes = info.name;
        for (std::uint64_t const c : pairs)
            encode_hash(bytes, c);
        return digest_128(bytes);
    }

private:
    /// So many columns are stored side by side, as a panel, and summed in one pass along a row.
    static constexpr std::size_t panel = 4;
    using panel_sums = std::array<__uint128_t, panel>;

    /// Out of line, so that the sums have the registers to themselves.
    [[gnu::noinline]] static panel_sums multiply(std::span<std::uint64_t const> row,
                                                 std::uint64_t const* entries) {
        panel_sums totals{};
        for (std::uint64_t const factor : row)
            for (__uint128_t& total : totals)
                total += __uint128_t{factor} * *entries++;
        return totals;
    }

    void refine(std::size_t n) {
        rows.resize(n * n);
        columns.resize(n * (n + panel));
        for (std::size_t u = 0; u < n; ++u) {
            for (std::size_t v = 0; v < n; ++v) {
                rows[u * n + v] = mix(1, pairs[u * n + v]);
                columns[(v / panel * n + u) * panel + v % panel] = mix(2, pairs[u * n + v]);
            }
        }
        sums.resize(n + panel);
        for (std::size_t u = 0; u < n; ++u) {
            detail::check_interruption();
            for (std::size_t v = 0; v < n; v += panel)
                std::ranges::copy(multiply({&rows[u * n], n}, &columns[v * n]), &sums[v]);
            for (std::size_t v = 0; v < n; ++v)
                pairs[u * n + v] = mix(mix(pairs[u * n + v], static_cast<std::uint64_t>(sums[v])),
                                       static_cast<std::uint64_t>(sums[v] >> 64));
        }
    }

    std::vector<std::uint64_t> pairs;
    std::vector<std::uint64_t> rows;
    std::vector<std::uint64_t> columns;
    std::vector<__uint128_t> sums; // Of one row.
    std::string bytes;
    detail::class_counter count_classes;
};

template any_invariant registered<wl2>();

} // namespace igh
