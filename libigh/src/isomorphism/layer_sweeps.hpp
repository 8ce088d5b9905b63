#pragma once

// The first coloring of the fast form.
//
// The standard one sees two steps around a vertex, and leaves the rest to refinement, whose small
// steps are slow. In a DAG one sweep along the layers hashes all that leads to each vertex, and one
// back all that follows it. Three sweeps tell apart nearly all gates of a circuit.

#include <igh/graph/colored_graph.hpp>

#include <span>

namespace igh::detail {

/// Each loop runs over all edges or all vertices of a layer, since a loop over one vertex's few
/// edges ends where the processor does not expect it.
class layer_sweeps {
public:
    /// Puts the vertices into `row` layer by layer. Throws as check_edges does.
    void operator()(colored_graph const& g, std::vector<vertex_id>& row);

    /// Where each layer starts in the row, and where the last ends.
    std::span<vertex_id const> layer_starts() const { return layer_starts_; }

    std::uint64_t hash_of(vertex_id v) const { return vertices_[v].hash; }

private:
    struct vertex_state {
        std::uint64_t hash;
        vertex_id first_successor;
        vertex_id waiting; // The predecessors that are not yet in the row.
    };

    void list_successors(colored_graph const& g);
    void peel(std::vector<vertex_id>& row);
    void sweep_back(std::vector<vertex_id> const& row);
    void sweep_forward(std::vector<vertex_id> const& row);
    void settle(std::vector<vertex_id> const& row, std::size_t layer);

    std::vector<vertex_state> vertices_;
    std::vector<vertex_id> successors_;
    std::vector<edge> edges_; // By the layer of the source.
    std::vector<vertex_id> layer_starts_;
    std::vector<vertex_id> edge_starts_;
};

} // namespace igh::detail
