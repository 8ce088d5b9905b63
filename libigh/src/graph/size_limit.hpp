#pragma once

#include <igh/error.hpp>

#include <cstdint>
#include <string>

namespace igh::detail {

inline constexpr std::uint64_t vertex_limit = 1 << 25;
inline constexpr std::uint64_t edge_limit = 1 << 26;

/// Throws input_error if a graph of this size may not be built from a user's input.
inline void check_size(std::uint64_t vertices, std::uint64_t edges) {
    if (vertices > vertex_limit) [[unlikely]]
        throw input_error(std::to_string(vertices) + " vertices are past the limit of " +
                          std::to_string(vertex_limit));
    if (edges > edge_limit) [[unlikely]]
        throw input_error("the graph asks for more edges than the limit of " +
                          std::to_string(edge_limit));
}

/// The same for the text of all colors together. One long default can color many vertices.
inline void check_color_bytes(std::uint64_t bytes) {
    if (bytes > std::uint64_t{1} << 31) [[unlikely]]
        throw input_error("the graph's colors together are longer than the limit of 2 GiB");
}

} // namespace igh::detail
