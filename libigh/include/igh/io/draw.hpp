#pragma once

#include <igh/io/record.hpp>

#include <algorithm>
#include <chrono>
#include <span>
#include <string>
#include <string_view>

namespace igh::io {

/// A layout takes too long above this many vertices and edges, and nobody could read it. One graph
/// that is larger is drawn folded, with each of its blocks once, and several are refused.
inline constexpr std::size_t max_drawn_size = 5000;

inline constexpr std::chrono::seconds default_drawing_time{20};

inline std::size_t drawn_size(colored_graph const& g) {
    return std::max<std::size_t>(1, g.order() + g.edges.size());
}

/// The bytes of a picture, "svg", "png" or "pdf", of the graphs side by side.
///
/// Edges run downward. A vertex shows its color as plain text, and is filled from the palette of
/// Okabe and Ito, which color-blind readers can tell apart. Each graph has its label below it.
///
/// Graphviz's program `dot` makes the picture. Throws limit_error if `dot` takes longer than the
/// time limit, and error if it is not on the PATH or fails.
std::string draw(std::span<record const> graphs, std::string_view picture_format,
                 std::chrono::duration<double> time_limit = default_drawing_time);

/// The same for two graphs on the same vertices. An edge that only one has is thick and red.
std::string draw_rewired(std::span<record const, 2> pair, std::string_view picture_format);

} // namespace igh::io
