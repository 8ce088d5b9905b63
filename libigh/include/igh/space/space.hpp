#pragma once

#include <igh/graph/small_graph.hpp>

#include <algorithm>
#include <limits>
#include <string>
#include <string_view>

namespace igh {

enum class space_kind {
    cell, ///< Every vertex on a path from the input, colored -1, to the output, colored -2.
    computational, ///< The same shapes, with the two ends colored like the rest.
    dag,           ///< All DAGs.
};

inline constexpr unsigned all_edges = std::numeric_limits<unsigned>::max();

/// A set of colored DAGs without parallel edges, up to isomorphism. The default is NAS-Bench-101's.
struct space {
    space_kind kind = space_kind::cell;
    unsigned min_vertices = 1;
    unsigned max_vertices = 7;
    unsigned max_edges = 9;
    unsigned colors = 3;

    /// Whether every vertex lies on a path from the first to the last.
    bool has_terminals() const { return kind != space_kind::dag; }

    /// A graph with terminals has two vertices at least.
    unsigned least_order() const { return std::max(min_vertices, has_terminals() ? 2U : 1U); }

    /// The most vertices that the edges can connect.
    unsigned greatest_order() const {
        return has_terminals() && max_edges < max_vertices ? max_edges + 1 : max_vertices;
    }

    /// The most edges of a graph with `order` vertices.
    unsigned edge_limit(unsigned order) const {
        return std::min(max_edges, order * (order - 1) / 2);
    }

    /// How many vertices at each end have a fixed color.
    unsigned fixed_ends() const { return kind == space_kind::cell ? 1 : 0; }

    friend bool operator==(space const&, space const&) = default;
};

std::string_view name(space_kind kind);

/// Throws input_error, with the choices, for any other text than the name of a kind.
space_kind space_kind_named(std::string_view text);

/// For messages: "cell, 7 vertices, 9 edges, 3 colors".
std::string describe(space const& s);

namespace detail {

inline std::string with_noun(unsigned count, char const* one, char const* many) {
    return std::to_string(count) + ' ' + (count == 1 ? one : many);
}

} // namespace detail

/// Throws input_error if the bounds contradict each other.
inline void check(space const& s) {
    if (s.colors == 0)
        throw input_error("a space needs at least 1 color");
    if (s.max_vertices < s.least_order())
        throw input_error("a graph of this space has at least " +
                          detail::with_noun(s.least_order(), "vertex", "vertices") +
                          ", but the maximum is set to " + std::to_string(s.max_vertices));
}

/// As `check`; also throws if the space is empty, or if its graphs do not fit a small_graph.
inline void check_listable(space const& s) {
    check(s);
    if (s.greatest_order() < s.least_order())
        throw input_error("the space is empty: " + std::to_string(s.least_order()) +
                          " vertices need " +
                          detail::with_noun(s.least_order() - 1, "edge", "edges") +
                          ", but the maximum is set to " + std::to_string(s.max_edges));
    if (s.greatest_order() > small_graph::max_order)
        throw limit_error("listing and sampling are limited to 16 vertices, not " +
                          std::to_string(s.max_vertices) + "; counting goes further");
    if (s.colors > 32767)
        throw limit_error("listing and sampling are limited to 32767 colors, not " +
                          std::to_string(s.colors) + "; counting goes further");
}

/// Gives `g` the lexicographically first coloring that the space allows.
inline void set_first_coloring(small_graph& g, space const& s) {
    g.colors = {};
    if (s.kind == space_kind::cell) {
        g.colors[0] = input_color;
        g.colors[g.order - 1] = output_color;
    }
}

} // namespace igh
