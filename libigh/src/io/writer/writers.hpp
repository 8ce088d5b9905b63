#pragma once

// What the writers share.

#include "io/attributes/value.hpp"
#include "io/formats/formats.hpp"

#include <array>
#include <charconv>

namespace igh::io::detail {

template <class Integer>
void append_number(std::string& out, Integer number) {
    std::array<char, 24> digits{};
    out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

/// Throws input_error: the format cannot hold `what`.
[[noreturn]] void refuse(format f, std::string const& what);

bool has_parallel_edges(colored_graph const& g);

struct folded_edge {
    edge ends;
    std::optional<vertex_id> middle{}; ///< The vertex that stands for it, if it has a color.
};

/// A graph's edges as its file had them. A vertex with an edge's color that does not lie on one
/// edge of its own, between two ordinary vertices, stays a vertex.
std::vector<folded_edge> folded_edges(colored_graph const& g);

/// A graph as a format with colored and undirected edges gets it. Without edges it is directed.
struct written_graph {
    explicit written_graph(record const& r);

    bool undirected;
    std::vector<vertex_id> vertices; ///< Those that stand for no edge, ascending.
    std::vector<folded_edge> edges;  ///< An undirected edge is here once.
};

/// The record's names for these vertices if they are distinct and printable, and else numbers. The
/// result has an item for each vertex of the record.
std::vector<std::string> usable_names(record const& r, std::span<vertex_id const> vertices);

/// A color as the attributes `label` and `igh_kind` of a vertex with this name, or of an edge.
igh::detail::spelled_color spelled_for(std::string_view name, color const& c, bool as_text = false);

} // namespace igh::io::detail
