#include "layer_sort.hpp"

#include <igh/digest/mix.hpp>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>

namespace igh::detail {
namespace {

constexpr vertex_id longest_insertion = 16;

/// An insertion sort that holds the three greatest words so far in registers, so that it takes no
/// branch for a word that is nearly in place. The last three places are spare.
void finish_sorting(std::span<std::uint64_t> words) {
    std::ranges::fill(words.last(3), ~std::uint64_t{0});
    std::sort(words.begin(), words.begin() + 3);
    std::uint64_t a = words[0];
    std::uint64_t b = words[1];
    std::uint64_t c = words[2];
    for (std::size_t i = 0; i + 3 < words.size(); ++i) {
        std::uint64_t const next = words[i + 3];
        std::uint64_t const least = std::min(a, next);
        a = std::max(a, std::min(b, next));
        b = std::max(b, std::min(c, next));
        c = std::max(c, next);
        std::size_t place = i;
        for (; place > 0 && least < words[place - 1]; --place)
            words[place] = words[place - 1];
        words[place] = least;
    }
}

/// Leaves in `sorted_keys` a word for each vertex, of its key and its number.
void sort_keys(std::span<swept_vertex const> vertices, std::span<vertex_id> starts,
               layer_sort_tables const& tables) {
    auto const order = static_cast<vertex_id>(vertices.size());
    std::ranges::fill(starts, 0);
    for (swept_vertex const& v : vertices)
        ++starts[v.layer + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());

    auto const keys = tables.keys.first(order);
    auto const buckets = tables.ordering;
    int const fraction_bits = std::countl_zero(order | 1);
    std::ranges::fill(buckets, 0);
    for (vertex_id v = 0; v < order; ++v) {
        vertex_id const first = starts[vertices[v].layer];
        std::uint64_t const size = starts[vertices[v].layer + 1] - first;
        std::uint64_t const guess = joined(first, 0) + high(mix(vertices[v].hash)) * size;
        keys[v] = joined(high(guess << fraction_bits), v);
        ++buckets[high(guess) + 1];
    }
    vertex_id fullest = 0;
    for (vertex_id before = 0; vertex_id & bucket : buckets) {
        fullest = std::max(fullest, bucket);
        bucket = before += bucket;
    }

    auto const sorted = tables.sorted_keys.first(order + layer_sort_tables::margin);
    for (std::uint64_t const key : keys)
        sorted[buckets[high(key) >> fraction_bits]++] = key;
    for (vertex_id b = 0, first = 0; fullest > longest_insertion && b < order; first = buckets[b++])
        if (auto const words = sorted.subspan(first, buckets[b] - first);
            words.size() > longest_insertion && !std::ranges::is_sorted(words))
            boost::sort::pdqsort(words.begin(), words.end());
    finish_sorting(sorted);
    assert(std::ranges::is_sorted(sorted.first(order)));
}

} // namespace

first_cells sort_by_layer(colored_graph const& g, std::span<swept_vertex const> vertices,
                          vertex_id layers, layer_sort_tables const& tables) {
    std::size_t const order = vertices.size();
    assert(layers <= order + 1);
    sort_keys(vertices, tables.layer_starts.first(layers + std::size_t{1}), tables);
    auto const keys = tables.sorted_keys.first(order);
    auto const ordering = tables.ordering.first(order);
    std::ranges::transform(keys, ordering.begin(), low);

    // Vertices of one key are in one layer, and as a rule in one cell.
    auto const before = [&](vertex_id u, vertex_id v) {
        return vertices[u].hash != vertices[v].hash ? mix(vertices[u].hash) < mix(vertices[v].hash)
                                                    : g.colors[u] < g.colors[v];
    };
    auto const differ = [&](vertex_id u, vertex_id v) {
        return vertices[u].hash != vertices[v].hash || g.colors[u] != g.colors[v];
    };
    std::ranges::fill(tables.starts_cell, 1);
    for (std::size_t end = 1; end < order; ++end) {
        if (high(keys[end]) != high(keys[end - 1]))
            continue;
        std::size_t const first = end - 1;
        for (; end < order && high(keys[end]) == high(keys[first]); ++end)
            tables.starts_cell[end] = 0;
        auto const tied = ordering.subspan(first, end - first);
        if (std::ranges::adjacent_find(tied, differ) == tied.end())
            continue;
        std::sort(tied.begin(), tied.end(), before);
        for (std::size_t i = first + 1; i < end; ++i)
            tables.starts_cell[i] = differ(ordering[i - 1], ordering[i]) ? 1 : 0;
    }
    return {ordering, tables.starts_cell, tables.layer_starts.first(order)};
}

} // namespace igh::detail
