#pragma once

// Graphs as edits see them: an edge's label is on the edge, and colors are small numbers.

#include <igh/match/diff.hpp>

#include <map>

namespace igh::detail {

inline constexpr vertex_id no_vertex = UINT32_MAX;

struct arc {
    vertex_id source;
    vertex_id target;
    std::uint32_t label; ///< 0 for none.

    friend auto operator<=>(arc const&, arc const&) = default;
};

struct arc_graph {
    std::vector<std::uint32_t> colors;
    std::vector<arc> arcs; ///< An undirected edge is one arc, with `source <= target`.
    bool undirected = false;

    std::size_t order() const { return colors.size(); }
};

/// For each vertex of the first graph, the vertex of the second that it becomes, or no_vertex.
using vertex_images = std::vector<vertex_id>;

/// Numbers colors from 1. Graphs that are to be compared share one.
class color_numbers {
public:
    std::uint32_t operator()(color const& c) {
        return numbers_.try_emplace(c, numbers_.size() + 1).first->second;
    }

    std::map<color, std::uint32_t> const& all() const { return numbers_; }

private:
    std::map<color, std::uint32_t> numbers_;
};

/// The places in a colored_graph of an arc_graph's vertices and arcs.
struct origins {
    std::vector<vertex_id> vertices;
    std::vector<std::size_t> edges;
};

/// A vertex with an edge's color becomes an arc, if it has one edge in and one edge out and neither
/// neighbor has such a color. So two results are isomorphic exactly if the graphs are.
arc_graph to_arcs(colored_graph const& g, color_numbers& numbers, origins* from = nullptr);

std::optional<vertex_images> isomorphism_of(arc_graph const& g, arc_graph const& h);

/// Whether each arc has an opposite one.
bool is_symmetric(arc_graph const& g);

/// Makes one undirected arc of each two opposite ones, in a symmetric graph.
void drop_directions(arc_graph& g, origins* from = nullptr);

/// The fewest edits under this mapping. Arcs are named by their places.
edit_script edits_under(vertex_images const& images, arc_graph const& g, arc_graph const& h);

/// Whether the edits, applied to `g` one by one, give `h` as the mapping renames it. This is the
/// checker, and it uses no code of the searches or of `edits_under`.
bool turns_into(edit_script const& script, arc_graph const& g, arc_graph const& h);

} // namespace igh::detail
