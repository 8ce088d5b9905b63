#pragma once

#include "system/huge_pages.hpp"

#include <igh/graph/colored_graph.hpp>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <numeric>
#include <span>

namespace igh::detail {

/// Sorts vertices by hashes, in linear time as a rule. The hashes are spread evenly, so one tells
/// nearly where its vertex belongs, and few comparisons are left to make.
class hash_sort {
public:
    struct keyed {
        std::uint64_t hash;
        vertex_id vertex;
    };

    /// `hash_of(v)` has 64 bits, and `before(u, v)` orders vertices of one hash. The result lasts
    /// until the next call.
    template <class HashOf, class Before>
    std::span<keyed const> operator()(std::span<vertex_id const> vertices, HashOf hash_of,
                                      Before before) {
        std::size_t const size = vertices.size();
        if (keys_.size() < 2 * size) {
            resize_table(keys_, 2 * size);
            resize_table(ends_, size + 1);
        }
        keyed* const given = keys_.data() + size;
        keyed* const sorted = keys_.data();
        auto const bucket = [size](keyed key) { return (key.hash >> 32) * size >> 32; };
        std::fill_n(ends_.begin(), size + 1, 0);
        vertex_id fullest = 0;
        for (std::size_t i = 0; i < size; ++i) {
            given[i] = {hash_of(vertices[i]), vertices[i]};
            fullest = std::max(fullest, ++ends_[bucket(given[i]) + 1]);
        }
        std::partial_sum(ends_.data(), ends_.data() + size, ends_.data());
        for (std::size_t i = 0; i < size; ++i)
            sorted[ends_[bucket(given[i])]++] = given[i];

        auto const is_less = [&](keyed a, keyed b) {
            return a.hash != b.hash ? a.hash < b.hash : before(a.vertex, b.vertex);
        };
        for (std::size_t b = 0, first = 0; fullest > longest_insertion && b < size;
             first = ends_[b++])
            if (ends_[b] - first > longest_insertion &&
                !std::is_sorted(sorted + first, sorted + ends_[b], is_less))
                boost::sort::pdqsort(sorted + first, sorted + ends_[b], is_less);
        for (std::size_t i = 1; i < size; ++i)
            for (std::size_t j = i; j > 0 && is_less(sorted[j], sorted[j - 1]); --j)
                std::swap(sorted[j], sorted[j - 1]);
        return {sorted, size};
    }

private:
    static constexpr vertex_id longest_insertion = 16;

    std::vector<keyed> keys_;
    std::vector<vertex_id> ends_;
};

} // namespace igh::detail
