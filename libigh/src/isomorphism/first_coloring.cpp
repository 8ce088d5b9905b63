#include "first_coloring.hpp"

#include <algorithm>
#include <functional>

namespace igh::detail {

void first_coloring::peel_layers(adjacency const& around) {
    auto const order = static_cast<vertex_id>(around.order());
    keys_.clear();
    keys_.reserve(order);
    waiting_.resize(order);
    for (vertex_id v = 0; v < order; ++v) {
        waiting_[v] = static_cast<vertex_id>(around.predecessors(v).size());
        if (waiting_[v] == 0)
            keys_.push_back({0, v, 0});
    }
    // Along a path each step waits for memory, so it reads one small table and nothing else: the
    // only successor if that has no other predecessor, or else the order. `row_` is free until
    // later.
    auto& next_on_path = row_;
    next_on_path.resize(order);
    for (vertex_id v = 0; v < order; ++v) {
        auto const successors = around.successors(v);
        next_on_path[v] =
            successors.size() == 1 && waiting_[successors[0]] == 1 ? successors[0] : order;
    }
    for (std::size_t i = 0; i < keys_.size(); ++i) {
        vertex_id const v = keys_[i].vertex;
        vertex_id const layer = keys_[i].layer + 1;
        if (vertex_id const next = next_on_path[v]; next != order) {
            keys_.push_back({0, next, layer});
            continue;
        }
        for (vertex_id const u : around.successors(v))
            if (--waiting_[u] == 0)
                keys_.push_back({0, u, layer});
    }
    if (keys_.size() == order)
        return;
    for (keyed const& k : keys_)
        waiting_[k.vertex] = 0;
    vertex_id const last_layer = keys_.empty() ? 0 : keys_.back().layer + 1;
    for (vertex_id v = 0; keys_.size() < order; ++v)
        if (waiting_[v] != 0)
            keys_.push_back({0, v, last_layer});
}

bool first_coloring::operator()(colored_graph const& g, adjacency const& around, partition& cells) {
    peel_layers(around);
    hashes_.resize(g.order());
    sums_.resize(g.order());
    for (keyed const& k : keys_)
        hashes_[k.vertex] = k.layer;
    hash_surroundings(g, hashes_.data(), sums_.data());
    for (keyed& k : keys_)
        k.hash = hashes_[k.vertex];

    auto const before = [&](keyed const& a, keyed const& b) {
        return a.hash != b.hash ? a.hash < b.hash : g.colors[a.vertex] < g.colors[b.vertex];
    };
    for (auto first = keys_.begin(), end = first; first != keys_.end(); first = end) {
        end = std::find_if(first, keys_.end(),
                           [&](keyed const& k) { return k.layer != first->layer; });
        if (!std::is_sorted(first, end, before))
            std::sort(first, end, before);
    }
    row_.resize(g.order());
    std::transform(keys_.begin(), keys_.end(), row_.begin(),
                   [](keyed const& k) { return k.vertex; });
    auto const differ = [&](keyed const& a, keyed const& b) {
        return a.layer != b.layer || before(a, b);
    };
    if (std::adjacent_find(keys_.begin(), keys_.end(), std::not_fn(differ)) == keys_.end())
        return true;
    cells.assign(row_, [&](vertex_id i) { return differ(keys_[i - 1], keys_[i]); });
    return false;
}

} // namespace igh::detail
