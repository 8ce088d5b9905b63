#pragma once

#include <string_view>

namespace igh::detail {

enum class owner { vertex, edge };

/// What an attribute is for, as far as its name tells. The role decides whether a graph that is
/// read without the attribute gets a warning.
enum class attribute_role {
    describes,  ///< Any value could tell two graphs apart. An unknown name has this role.
    lays_out,   ///< It only arranges a picture: a font, a tooltip.
    position,   ///< Lays out, unless it is a word, as a part of speech is.
    coordinate, ///< Lays out if it is a number. Some libraries keep a vertex's features in `x`.
    size,       ///< Lays out in a picture. Elsewhere a `width` may be that of a layer.
    styles,     ///< A shape or an ink, which has a meaning only where it varies.
    weight,     ///< Describes, unless it is 1, which is what its absence means.
    key,        ///< Describes, unless it is an integer, which only numbers parallel edges.
    direction,  ///< DOT's `dir`, which can turn an arrow around.
    tail_port,
    head_port,
    identifier, ///< The vertex's name, or a second one.
    kind,       ///< The mark of igh's own writers.
};

/// A nested attribute's name is its path, joined by dots. `in_dot` adds Graphviz's vocabulary.
attribute_role role_of(std::string_view name, bool nested, owner of, bool in_dot);

} // namespace igh::detail
