#pragma once

// Sorts the vertices of all layers at once.
//
// Hashes are spread evenly, so a vertex's layer and hash tell nearly where in the ordering it
// belongs. That guess, as a number with a fraction, is its key. A counting sort by the whole part
// leaves each vertex a few places from its own, and nearly all keys differ in the fraction.

#include "first_cells.hpp"

namespace igh::detail {

/// Two numbers in a word, which sorts by the first.
inline std::uint64_t joined(vertex_id first, vertex_id second) {
    return std::uint64_t{first} << 32 | second;
}
inline vertex_id high(std::uint64_t word) {
    return static_cast<vertex_id>(word >> 32);
}
inline vertex_id low(std::uint64_t word) {
    return static_cast<vertex_id>(word);
}

struct swept_vertex {
    std::uint64_t hash = 0; ///< Still to be passed through `mix`.
    std::uint64_t first_link = 0;
    vertex_id waiting = 0; ///< The edges into it that the first sweep has not passed.
    vertex_id layer = 0;
};

/// The memory for a sort, whatever it holds.
struct layer_sort_tables {
    /// The first three tables have at least so many items more than there are vertices.
    static constexpr std::size_t margin = 3;

    std::span<std::uint64_t> keys;
    std::span<std::uint64_t> sorted_keys;
    std::span<vertex_id> layer_starts;
    std::span<vertex_id> ordering;       ///< With one item more than there are vertices.
    std::span<std::uint8_t> starts_cell; ///< With as many.
};

/// The cells by layer, then by hash, then by color, in the tables. Each layer is below `layers`,
/// which is at most n + 1.
first_cells sort_by_layer(colored_graph const& g, std::span<swept_vertex const> vertices,
                          vertex_id layers, layer_sort_tables const& tables);

} // namespace igh::detail
