#pragma once

// Graphs as bytes. Digests of these bytes are released hash values, so the encoding is fixed.

#include <igh/graph/colored_graph.hpp>

#include <cstdint>
#include <string>

namespace igh {

/// Seven bits to a byte, lowest first, with the high bit set on all bytes but the last.
inline void encode_number(std::string& bytes, std::uint64_t number) {
    for (; number >= 128; number >>= 7)
        bytes += static_cast<char>(number | 128);
    bytes += static_cast<char>(number);
}

/// Appends numbers as encode_number does. An integer c from -2 to 2^62 is the number c + 5. Other
/// colors start with a tag: 0 and then the 64 bits of any other integer as a number, 1 and then a
/// text's length and bytes, or 2 and then an edge's label.
void encode_color(std::string& bytes, color const& c);

/// Appends the number of vertices, the colors, then the source and target of each edge. Only equal
/// graphs give equal bytes.
void encode_graph(std::string& bytes, colored_graph const& g);

} // namespace igh
