#include "layer_sweeps.hpp"

#include "../system/huge_pages.hpp"

#include <igh/digest/mix.hpp>

#include <bit>

namespace igh::detail {
namespace {

/// So many edges of a vertex are copied whether it has them or not.
constexpr vertex_id copied_blindly = 3;

} // namespace

void layer_sweeps::list_successors(colored_graph const& g) {
    std::size_t const order = g.order();
    resize_table(vertices_, order + 1);
    for (std::size_t v = 0; v < order; ++v)
        vertices_[v] = {color_key(g.colors[v]) * 0x9e3779b97f4a7c15, 0, 0};
    vertices_[order] = {};
    for (auto const [source, target] : g.edges) {
        if (std::max(source, target) >= order)
            check_edges(g);
        ++vertices_[source].first_successor;
        ++vertices_[target].waiting;
    }
    vertex_id end = 0;
    for (vertex_state& v : vertices_)
        v.first_successor = end += v.first_successor;
    resize_table(successors_, g.edges.size() + copied_blindly);
    for (auto const [source, target] : g.edges)
        successors_[--vertices_[source].first_successor] = target;
    resize_table(edges_, successors_.size());
}

void layer_sweeps::settle(std::vector<vertex_id> const& row, std::size_t layer) {
    for (vertex_id i = layer_starts_[layer]; i < layer_starts_[layer + 1]; ++i)
        vertices_[row[i]].hash = mix(vertices_[row[i]].hash);
}

/// It is the first sweep too. The vertices on or after a cycle share a last layer, whose edges are
/// left to refinement.
void layer_sweeps::peel(std::vector<vertex_id>& row) {
    auto const order = static_cast<vertex_id>(vertices_.size() - 1);
    vertex_state* const states = vertices_.data();
    resize_table(row, order + std::size_t{1});
    vertex_id placed = 0;
    for (vertex_id v = 0; v < order; ++v) {
        row[placed] = v;
        placed += states[v].waiting == 0 ? 1 : 0;
    }
    layer_starts_.assign(1, 0);
    edge_starts_.assign(1, 0);
    for (vertex_id i = 0, listed = 0; i < placed;) {
        for (; i < placed; ++i) {
            vertex_id const v = row[i];
            states[v].hash = mix(states[v].hash);
            vertex_id const* const targets = &successors_[states[v].first_successor];
            vertex_id const degree = states[v + 1].first_successor - states[v].first_successor;
            for (vertex_id k = 0; k < copied_blindly; ++k)
                edges_[listed + k] = {v, targets[k]};
            for (vertex_id k = copied_blindly; k < degree; ++k)
                edges_[listed + k] = {v, targets[k]};
            listed += degree;
        }
        layer_starts_.push_back(placed);
        for (vertex_id e = edge_starts_.back(); e < listed; ++e) {
            auto const [source, target] = edges_[e];
            states[target].hash += states[source].hash;
            __builtin_prefetch(&successors_[states[target].first_successor]);
            row[placed] = target;
            placed += --states[target].waiting == 0 ? 1 : 0;
        }
        edge_starts_.push_back(listed);
    }
    if (placed < order) {
        for (vertex_id v = 0; v < order; ++v)
            if (states[v].waiting != 0)
                row[placed++] = v;
        layer_starts_.push_back(order);
        edge_starts_.push_back(edge_starts_.back());
        settle(row, layer_starts_.size() - 2);
    }
    row.resize(order);
}

void layer_sweeps::sweep_back(std::vector<vertex_id> const& row) {
    for (std::size_t layer = layer_starts_.size() - 1; layer-- > 0;) {
        for (vertex_id e = edge_starts_[layer]; e < edge_starts_[layer + 1]; ++e)
            vertices_[edges_[e].source].hash += std::rotl(vertices_[edges_[e].target].hash, 21);
        settle(row, layer);
    }
}

void layer_sweeps::sweep_forward(std::vector<vertex_id> const& row) {
    for (std::size_t layer = 0; layer + 1 < layer_starts_.size(); ++layer) {
        settle(row, layer);
        for (vertex_id e = edge_starts_[layer]; e < edge_starts_[layer + 1]; ++e)
            vertices_[edges_[e].target].hash += vertices_[edges_[e].source].hash;
    }
}

void layer_sweeps::operator()(colored_graph const& g, std::vector<vertex_id>& row) {
    list_successors(g);
    peel(row);
    sweep_back(row);
    sweep_forward(row);
}

} // namespace igh::detail
