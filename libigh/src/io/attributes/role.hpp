#pragma once

#include <string_view>

namespace igh::detail {

enum class owner { vertex, edge };

/// What an attribute is for, as far as its name tells. `counted.cpp` decides from the role and the
/// values whether the attribute is part of the graph.
enum class attribute_role {
    describes,  ///< It always counts. An unknown name has this role.
    lays_out,   ///< It only arranges a picture: a font, a tooltip.
    position,   ///< Lays out, unless it is a word, as a part of speech is, or a single integer.
    coordinate, ///< Lays out beside a second one. Some libraries keep a vertex's features in `x`.
    size,       ///< Lays out if a layout wrote it. Otherwise a `width` may be that of a layer.
    styles,     ///< A shape or an ink, which has a meaning only where it varies.
    weight,     ///< Counts unless it is 1, which is what its absence means.
    key,        ///< Counts unless it only numbers parallel edges.
    arrow,      ///< `dir`, `arrowhead` or `arrowtail`. Counts unless it draws a plain edge.
    tail_port,
    head_port,
    identifier, ///< A name of the vertex or the edge.
    kind,       ///< The mark of igh's own writers.
};

/// Whether the word is in a list such as " x y z ", which has a space before and after each.
bool is_in(std::string_view list, std::string_view word);

/// A nested attribute's name is its path, joined by dots. `in_dot` adds Graphviz's vocabulary.
attribute_role role_of(std::string_view name, bool nested, owner of, bool in_dot);

/// Whether a text says how to paint something: "red", "SteelBlue2", "#ff0000", "rgb(1, 2, 3)".
bool is_an_ink(std::string_view text);

/// Whether a text is a shape or a style of a picture: "box", "rounded,filled", "fill: red".
bool is_a_look(std::string_view text);

} // namespace igh::detail
