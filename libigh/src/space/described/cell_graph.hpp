#pragma once

// From a cell's encoding to the vertices and edges of its graph, before they have colors.

#include <igh/graph/prune.hpp>
#include <igh/space/described/architecture.hpp>

#include <algorithm>
#include <span>

namespace igh::detail {

/// A place is where an operation can stand in an encoding: twice a node's index, or twice a link's
/// index plus one.
using place_id = std::uint32_t;

template <class Cell>
auto& operation_at(Cell& cell, place_id place) {
    return place % 2 == 0 ? cell.nodes[place / 2].op : cell.links[place / 2].op;
}

/// Whether a vertex is made for an operation. A zero never has one, and an identity only as wiring.
inline bool has_vertex(operation_id op, vocabulary const& words) {
    return op != no_operation && (words.operations[op].effect == operation::kind::plain ||
                                  (words.operations[op].effect == operation::kind::identity &&
                                   words.same == sameness::wiring));
}

inline bool is_zero(operation_id op, vocabulary const& words) {
    return op != no_operation && words.operations[op].effect == operation::kind::zero;
}

/// Whether identities on the edges from the cell's inputs keep a vertex, while others dissolve.
inline bool is_strided(vocabulary const& words, std::size_t cell) {
    return words.same == sameness::dataflow && cell < words.cells.size() &&
           std::ranges::count(words.strided, words.cells[cell]) != 0;
}

/// The color that the cell format gives a name: a number for "input", "output" and NAS-Bench-101's
/// three operations, and else the text.
color cell_color(std::string_view name);

/// The color of an input, or of "output", in one of the cells.
color terminal_color(std::string const& name, vocabulary const& words, std::size_t cell);

/// The vertices that have those colors.
terminals terminals_in(colored_graph const& g, vocabulary const& words);

class cell_graph {
public:
    struct vertex {
        enum class kind : std::uint8_t { sum, concat, output, input, operation };

        kind role = kind::input;
        std::uint32_t index = 0; ///< An input's number, or an operation's place.
    };

    std::vector<vertex> vertices;
    std::vector<edge> edges; ///< By ascending target. Each leads to a higher vertex.

    /// The pruned graph of a whole cell. With no path to the output it is empty. `index` is
    /// the cell's place in its architecture.
    void assign(cell_encoding const& cell, vocabulary const& words, std::size_t index = 0);

    /// The graph of a cell whose last nodes are not yet chosen, without pruning.
    void assign_start(cell_encoding const& cell, vocabulary const& words) {
        is_strided_ = is_strided(words, 0);
        build(cell, words, false);
    }

    /// After assign_start: the vertices whose results add up to the tensor of an input or a node.
    std::span<vertex_id const> terms_of(std::size_t node) const {
        return {terms_.data() + starts_[node], terms_.data() + starts_[node + 1]};
    }

    vertex_id add(vertex v, std::span<vertex_id const> sources);

    /// Keeps the vertices from `first` on, and those that lead to one of them.
    void prune_to(vertex_id first);

private:
    void build(cell_encoding const& cell, vocabulary const& words, bool is_whole);
    void gather(cell_encoding const& cell, vocabulary const& words, std::size_t link);
    void replace_gathered_by(vertex v);

    bool is_strided_ = false;
    std::vector<vertex_id> terms_;
    std::vector<std::size_t> starts_;
    std::vector<vertex_id> gathered_;
    std::vector<vertex_id> numbers_;
};

} // namespace igh::detail
