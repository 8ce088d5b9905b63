// The tuned path of canonical_form for small graphs. It is tested equal to the general one.

#include "first_coloring.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace igh::detail {
namespace {

/// A square of bits, `Size` to a row, with several rows in each word.
template <unsigned Size>
struct bit_matrix {
    static constexpr unsigned rows_per_word = 64 / Size;
    static constexpr std::uint64_t low_bits = ~std::uint64_t{0} / ((1U << Size) - 1);

    std::array<std::uint64_t, Size / rows_per_word> words{};

    /// Returns whether the bit was clear.
    bool set(unsigned row, unsigned column) {
        std::uint64_t& word = words[row / rows_per_word % words.size()];
        std::uint64_t const bit = std::uint64_t{1} << (row * Size + column) % 64;
        return (std::exchange(word, word | bit) & bit) == 0;
    }

    unsigned row(unsigned i) const {
        return words[i / rows_per_word % words.size()] >> i * Size % 64 & ((1U << Size) - 1);
    }

    unsigned column(unsigned j) const {
        return as_set([&](std::uint64_t word) { return word >> j & low_bits; });
    }

    /// 1 in each row of the word that has a bit in one of the columns.
    static std::uint64_t meeting(std::uint64_t word, unsigned columns) {
        constexpr std::uint64_t below_top = low_bits * ((1U << (Size - 1)) - 1);
        word &= columns * low_bits;
        return (((word & below_top) + below_top) | word) >> (Size - 1) & low_bits;
    }

    /// The rows in which `flags(word)` has a 1. The multiplication moves those bits side by side.
    template <class Flags>
    unsigned as_set(Flags flags) const {
        constexpr std::uint64_t gather = Size == 8 ? 0x0102040810204080 : 0x1000200040008000;
        unsigned set = 0;
        for (unsigned w = 0; w < words.size(); ++w)
            set |= static_cast<unsigned>(flags(words[w]) * gather >> (64 - rows_per_word))
                   << w * rows_per_word;
        return set;
    }
};

/// Row v of the result is the layer of v: it is left after k peelings if a path of k edges ends in
/// it.
template <unsigned Size>
bit_matrix<Size> layers_of(bit_matrix<Size> const& predecessors, unsigned order) {
    bit_matrix<Size> layers;
    for (unsigned left = (1U << order) - 1;;) {
        auto const fed = [left](std::uint64_t word) {
            return bit_matrix<Size>::meeting(word, left);
        };
        if (std::exchange(left, predecessors.as_set(fed)) == left)
            return layers;
        for (unsigned w = 0; w < layers.words.size(); ++w)
            layers.words[w] += fed(predecessors.words[w]);
    }
}

/// The canonical order of a graph of up to `Size` vertices.
template <unsigned Size>
struct small_order {
    std::array<vertex_id, Size> position;
    std::array<vertex_id, Size>
        first_of_the_twins; ///< The position of the first; a vertex's own if it has none.
    std::array<vertex_id, Size> row;

    /// Returns false if there are parallel edges, or if more than twins are left to decide.
    [[gnu::always_inline]] bool find(colored_graph const& g) {
        auto const order = static_cast<unsigned>(g.order());
        bit_matrix<Size> predecessors;
        for (auto const [source, target] : g.edges)
            if (std::max(source, target) >= order || !predecessors.set(target, source))
                return false;

        auto const layers = layers_of(predecessors, order);
        // A path through all vertices leaves nothing to the hash.
        unsigned met = 0;
        for (vertex_id v = 0; v < Size; ++v)
            met |= 1U << (position[v] = first_of_the_twins[v] = layers.row(v));
        if (met == (1U << order) - 1) {
            for (vertex_id v = 0; v < order; ++v)
                row[position[v]] = v;
            return true;
        }

        std::array<std::uint64_t, Size> keys;
        std::array<std::uint64_t, Size> sums;
        for (unsigned v = 0; v < Size; ++v)
            keys[v] = position[v];
        hash_surroundings(g, keys.data(), sums.data());
        for (unsigned v = 0; v < Size; ++v)
            keys[v] = v < order ? keys[v] | std::uint64_t{position[v]} << surroundings_bits
                                : ~std::uint64_t{0};

        unsigned taken = 0;
        for (vertex_id v = 0; v < order; ++v) {
            vertex_id rank = 0;
            for (std::uint64_t const key : keys)
                rank += key < keys[v] ? 1 : 0;
            first_of_the_twins[v] = rank;
            for (; (taken >> rank & 1) != 0; ++rank) // Twins may come in any order.
                if (vertex_id const u = row[rank];
                    predecessors.row(u) != predecessors.row(v) ||
                    predecessors.column(u) != predecessors.column(v) || g.colors[u] != g.colors[v])
                    return false;
            taken |= 1U << rank;
            position[v] = rank;
            row[rank] = v;
        }
        return true;
    }
};

template <unsigned Size>
bool labeling_of_size(colored_graph const& g, canonical_labeling& labeling) {
    small_order<Size> found;
    if (!found.find(g))
        return false;
    labeling.position.assign(found.position.data(), found.position.data() + g.order());
    labeling.orbit.resize(g.order());
    labeling.group_order_factors.clear();
    for (vertex_id v = 0; v < g.order(); ++v) {
        labeling.orbit[v] = found.row[found.first_of_the_twins[v]];
        if (labeling.orbit[v] != v)
            labeling.group_order_factors.push_back(found.position[v] - found.first_of_the_twins[v] +
                                                   1);
    }
    return true;
}

template <unsigned Size>
bool form_of_size(colored_graph const& g, colored_graph& form) {
    small_order<Size> found;
    if (!found.find(g))
        return false;
    auto const& position = found.position;
    form.colors.resize(g.order());
    for (vertex_id v = 0; v < g.order(); ++v)
        form.colors[position[v]] = g.colors[v];

    bit_matrix<Size> successors;
    for (auto const [source, target] : g.edges)
        successors.set(position[source], position[target]);
    form.edges.resize(g.edges.size());
    edge* next = form.edges.data();
    for (unsigned w = 0; w < successors.words.size(); ++w) {
        for (std::uint64_t bits = successors.words[w]; bits != 0; bits &= bits - 1) {
            unsigned const bit = 64 * w + static_cast<unsigned>(std::countr_zero(bits));
            *next++ = {bit / Size, bit % Size};
        }
    }
    return true;
}

} // namespace

bool small_canonical_form(colored_graph const& g, colored_graph& form) {
    return g.order() <= 8 ? form_of_size<8>(g, form) : g.order() <= 16 && form_of_size<16>(g, form);
}

bool small_canonical_labeling(colored_graph const& g, canonical_labeling& labeling) {
    return g.order() <= 8 ? labeling_of_size<8>(g, labeling)
                          : g.order() <= 16 && labeling_of_size<16>(g, labeling);
}

} // namespace igh::detail
