#include "hashed_colors.hpp"

#include "system/interruption.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/digest/mix.hpp>
#include <igh/graph/encoding.hpp>

#include <bit>
#include <utility>

namespace igh::detail {

std::size_t class_counter::operator()(std::span<std::uint64_t const> colors) {
    slots_.assign(std::bit_ceil(2 * colors.size()), 0);
    std::size_t const mask = slots_.size() - 1;
    std::size_t classes = 0;
    bool has_zero = false; // In the table, 0 stands for a free slot.
    for (std::uint64_t const c : colors) {
        std::size_t i = (c * 0x9e3779b97f4a7c15 >> 32) & mask;
        while (slots_[i] != c && slots_[i] != 0)
            i = (i + 1) & mask;
        classes += slots_[i] != c ? 1 : 0;
        has_zero = has_zero || c == 0;
        slots_[i] = c;
    }
    return classes + (has_zero ? 1 : 0);
}

std::string digest_of_multiset(std::string_view name, std::span<std::uint64_t const> colors) {
    std::uint64_t first = 0;
    std::uint64_t second = 0;
    for (std::uint64_t const c : colors) {
        first += c;
        second += mix(c);
    }
    std::string bytes(name);
    for (std::uint64_t const number : {std::uint64_t{colors.size()}, first, second})
        encode_number(bytes, number);
    return digest_128(bytes);
}

void color_pairs(colored_graph const& g, std::vector<std::uint64_t>& pairs) {
    std::size_t const n = g.order();
    pairs.assign(n * n, 0);
    for (auto const [source, target] : g.edges) {
        pairs[source * n + target] += 1;
        pairs[target * n + source] += std::uint64_t{1} << 32;
    }
    for (std::size_t v = 0; v < n; ++v)
        pairs[v * n + v] = mix(color_key(g.colors[v]), pairs[v * n + v]);
}

std::span<std::uint64_t const> vertex_refinement::operator()(colored_graph const& g,
                                                             std::size_t rounds, vertex_id marked) {
    colors_.resize(g.order());
    messages_.resize(g.order());
    for (vertex_id v = 0; v < g.order(); ++v)
        colors_[v] = mix(color_key(g.colors[v]), v == marked ? 1 : 0);
    classes_ = count_classes_(colors_);
    for (std::size_t before = 0; rounds > 0 && classes_ > before; --rounds) {
        check_interruption();
        for (vertex_id v = 0; v < g.order(); ++v) {
            messages_[v] = {mix(1, colors_[v]), mix(2, colors_[v])};
            colors_[v] = mix(3, colors_[v]);
        }
        for (auto const [source, target] : g.edges) {
            colors_[source] += messages_[target].to_predecessors;
            colors_[target] += messages_[source].to_successors;
        }
        before = std::exchange(classes_, count_classes_(colors_));
    }
    return colors_;
}

} // namespace igh::detail
