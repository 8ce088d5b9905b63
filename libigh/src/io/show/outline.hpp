#pragma once

// What `igh blocks` and `igh.blocks` show.

#include "difference.hpp"

#include <igh/match/blocks.hpp>

#include <span>

namespace igh::show {

/// Each vertex as JSON: its name if no other vertex has that, and else its number.
std::vector<std::string> vertices_as_json(colored_graph const& g,
                                          std::span<std::string const> names);

/// A graph with its blocks.
struct outline {
    explicit outline(named_graph given)
        : whole(std::move(given)), blocks(find_blocks(whole.graph)) {}

    /// A line for each block, such as "6 x 74 operators, at /encoder/layer.0 ... layer.5".
    std::string text() const;
    std::string json() const;
    /// The bytes of an "svg", "png" or "pdf" that has each block once. Throws as io::draw does.
    std::string picture(std::string_view picture_format,
                        std::chrono::duration<double> time_limit) const;

    /// The copies in the first copy of the block that holds this one, or else all.
    std::span<std::vector<vertex_id> const> copies_side_by_side(block const& b) const;
    /// "74 operators", or "1 vertex".
    std::string amount(std::size_t vertices) const;
    /// "/encoder/layer.0 ... layer.5".
    std::string place_of(block const& b) const;
    /// The start that most of the vertices' names share, up to a slash or a dot. It may be empty.
    std::string scope_of(std::span<vertex_id const> vertices) const;
    /// The commonest colors without their settings, such as "Conv, Relu, Add".
    std::string operators_of(std::span<vertex_id const> vertices) const;
    std::string name_of(vertex_id v) const;

    named_graph whole;
    std::vector<block> blocks;
};

} // namespace igh::show
