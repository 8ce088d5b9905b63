#include "dense_graph.hpp"

#include <igh/digest/mix.hpp>

#include <algorithm>
#include <array>

namespace igh::detail {
namespace {

using word = dense_graph::word;
using square = std::array<word, 64>;

/// Swaps the two quarters off the diagonal, and then the same within each quarter.
template <unsigned Half = 32>
void transpose(square& rows) {
    constexpr word low = ~word{0} / ((word{1} << Half) + 1);
    for (unsigned first = 0; first < 64; first += 2 * Half) {
        for (unsigned i = first; i < first + Half; ++i) {
            word const differing = (rows[i] >> Half ^ rows[i + Half]) & low;
            rows[i] ^= differing << Half;
            rows[i + Half] ^= differing;
        }
    }
    if constexpr (Half > 1)
        transpose<Half / 2>(rows);
}

/// Transposes 64 rows of `matrix`, whose numbers are `row_at(0)` to `row_at(63)`. Calls `take(i,
/// bits)` with the word that they give to each row i.
template <class RowAt, class Take>
void transpose_band(std::vector<word> const& matrix, std::size_t words, RowAt row_at, Take take) {
    square bits;
    for (std::size_t across = 0; across < words; ++across) {
        for (std::size_t i = 0; i < 64; ++i)
            bits[i] = matrix[row_at(i) * words + across];
        transpose(bits);
        for (std::size_t i = 0; i < 64; ++i)
            take(64 * across + i, bits[i]);
    }
}

} // namespace

bool dense_graph::assign(std::size_t order, std::span<edge const> edges) {
    if (order < 64 || edges.size() / order < std::max<std::size_t>(16, order / 16))
        return false;
    std::size_t const words = words_ = (order + 63) / 64;
    targets_.assign(64 * words * words, 0);
    for (word* const rows = targets_.data(); edge const& e : edges) {
        if (e.source >= order || e.target >= order)
            return false;
        rows[e.source * words + e.target / 64] |= word{1} << e.target % 64;
    }
    sources_.resize(targets_.size());
    for (std::size_t band = 0; band < words; ++band)
        transpose_band(
            targets_, words, [&](std::size_t i) { return 64 * band + i; },
            [&](std::size_t v, word bits) { sources_[v * words + band] = bits; });
    is_symmetric_ = sources_ == targets_;

    vertices_.resize(order);
    edge_count_ = 0;
    for (vertex_id v = 0; v < order; ++v) {
        vertices_[v] = {common_bits(row(targets_, v), row(targets_, v)),
                        common_bits(row(sources_, v), row(sources_, v))};
        edge_count_ += out_degree(v);
    }
    neighbors_.clear();
    if (edge_count_ == edges.size())
        neighbors_.reserve(2 * edge_count_);
    return edge_count_ == edges.size();
}

vertex_id const* dense_graph::make_lists_of(vertex_id v) const {
    std::size_t const start = neighbors_.size();
    neighbors_.resize(start + out_degree(v) + in_degree(v));
    vertex_id* next = neighbors_.data() + start;
    vertices_[v].lists = next;
    for (auto const bits : {row(targets_, v), row(sources_, v)})
        for_each_bit(bits, [&](vertex_id u) { *next++ = u; });
    return vertices_[v].lists;
}

/// With the rows permuted and the matrix transposed, row `image[v]` has a bit for each u whose
/// image is a predecessor of the image of v.
std::uint64_t dense_graph::hash_of_common_neighbors(vertex_id v) const {
    auto const own = row(targets_, v);
    std::uint64_t sum = 0;
    for (vertex_id u = 0; u < order(); ++u)
        sum += mix(2 * word{common_bits(own, row(targets_, u))} + (own[u / 64] >> u % 64 & 1));
    return sum;
}

std::uint64_t dense_graph::hash_of_cliques(vertex_id v) const {
    std::uint64_t sum = 0;
    members_.resize(words_);
    for_each_bit(row(targets_, v), [&](vertex_id u) {
        std::ranges::transform(row(targets_, v), row(targets_, u), members_.begin(),
                               std::bit_and());
        for_each_bit(members_, [&](vertex_id w) {
            sum += w > u ? mix(common_bits(members_, row(targets_, w))) : 0;
        });
    });
    return sum;
}

bool dense_graph::is_kept_by(std::span<vertex_id const> image) const {
    std::vector<word> column(64 * words_);
    for (std::size_t band = 0; band < words_; ++band) {
        auto const row_at = [&](std::size_t i) {
            return 64 * band + i < image.size() ? image[64 * band + i] : 64 * band + i;
        };
        transpose_band(targets_, words_, row_at,
                       [&](std::size_t v, word bits) { column[v] = bits; });
        for (vertex_id v = 0; v < order(); ++v)
            if (column[image[v]] != row(sources_, v)[band])
                return false;
    }
    return true;
}

} // namespace igh::detail
