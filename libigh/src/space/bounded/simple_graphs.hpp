#pragma once

// The space `graph`: simple, undirected, uncolored graphs. Each edge is held both ways.

#include <igh/space/space.hpp>

#include <vector>

namespace igh::detail {

struct simple_graph_bounds {
    unsigned min_vertices = 1;
    unsigned max_vertices = 7;
    unsigned max_edges = all_edges; ///< Undirected ones.
    bool connected = false;

    unsigned least_order() const { return std::max(min_vertices, 1U); }
};

/// For messages: "graph, 8 to 8 vertices, all edges, connected".
std::string describe(simple_graph_bounds const& s);

/// `g` with the color 0. Throws input_error, with the rule that is broken, if it is no member.
colored_graph as_member(simple_graph_bounds const& s, colored_graph g);

/// The other classes of the space that one edge more or less reaches, each once.
std::vector<colored_graph> neighbors(simple_graph_bounds const& s, colored_graph const& g);

/// One graph of each class, by vertices and then by edges. The graphs and their order are fixed,
/// since samples and parts depend on them. A class takes 8 bytes.
class simple_graph_table {
public:
    static constexpr unsigned max_order = 9;

    /// Throws input_error if the bounds contradict each other, and limit_error above max_order.
    explicit simple_graph_table(simple_graph_bounds const& s);

    std::size_t size() const { return codes_.size(); }
    small_graph operator[](std::size_t i) const;

private:
    std::vector<std::uint64_t> codes_;
};

} // namespace igh::detail
