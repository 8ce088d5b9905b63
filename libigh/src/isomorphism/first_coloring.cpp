#include "first_coloring.hpp"

#include <igh/graph/small_graph.hpp>

#include <algorithm>
#include <utility>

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
    for (std::size_t i = 0; i < keys_.size(); ++i)
        for (vertex_id const u : around.successors(keys_[i].vertex))
            if (--waiting_[u] == 0)
                keys_.push_back({0, u, keys_[i].layer + 1});
    vertex_id const last_layer = keys_.empty() ? 0 : keys_.back().layer + 1;
    for (vertex_id v = 0; keys_.size() < order; ++v)
        if (waiting_[v] != 0)
            keys_.push_back({0, v, last_layer});
}

void first_coloring::operator()(colored_graph const& g, adjacency const& around, partition& cells) {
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
    cells.assign(row_, [&](vertex_id i) {
        return keys_[i - 1].layer != keys_[i].layer || before(keys_[i - 1], keys_[i]);
    });
}

bool small_canonical_form(colored_graph const& g, colored_graph& form) {
    constexpr std::size_t most = small_graph::max_order;
    std::size_t const order = g.order();
    if (order > most)
        return false;
    std::array<vertex_set, most> predecessors{};
    std::array<vertex_set, most> successors{};
    for (auto const [source, target] : g.edges) {
        if (source >= order || target >= order || (predecessors[target] >> source & 1) != 0)
            return false;
        predecessors[target] |= 1U << source;
        successors[source] |= 1U << target;
    }

    // A vertex is still there after k peelings if a path of k edges ends in it.
    std::array<std::uint64_t, most> layers{};
    for (vertex_set left = first_vertices(static_cast<unsigned>(order)), before = 0;
         left != before;) {
        before = std::exchange(left, 0);
        for (vertex_id v = 0; v < order; ++v)
            left |= (predecessors[v] & before) != 0 ? 1U << v : 0;
        for (vertex_id v = 0; v < order; ++v)
            layers[v] += left != before ? left >> v & 1 : 0;
    }
    std::array<std::uint64_t, most> keys = layers;
    std::array<std::uint64_t, most> sums; // NOLINT(*-member-init): written before it is read.
    hash_surroundings(g, keys.data(), sums.data());
    for (vertex_id v = 0; v < order; ++v)
        keys[v] |= layers[v] << surroundings_bits;

    std::array<vertex_id, most> position{};
    std::array<vertex_id, most> row{};
    vertex_set taken = 0;
    for (vertex_id v = 0; v < order; ++v) {
        vertex_id rank = 0;
        for (vertex_id u = 0; u < order; ++u)
            rank += keys[u] < keys[v] ? 1 : 0;
        for (; (taken >> rank & 1) != 0; ++rank)
            if (vertex_id const u = row[rank]; predecessors[u] != predecessors[v] ||
                                               successors[u] != successors[v] ||
                                               g.colors[u] != g.colors[v])
                return false;
        taken |= 1U << rank;
        position[v] = rank;
        row[rank] = v;
    }

    form.colors.resize(order);
    for (vertex_id i = 0; i < order; ++i)
        form.colors[i] = g.colors[row[i]];
    std::array<std::uint64_t, most * most / 64> matrix{};
    for (auto const [source, target] : g.edges)
        matrix[position[source] / 4] |= std::uint64_t{1}
                                        << (position[source] % 4 * most + position[target]);
    form.edges.resize(g.edges.size());
    edge* next = form.edges.data();
    for (vertex_id word = 0; 4 * word < order; ++word) {
        for (std::uint64_t bits = matrix[word]; bits != 0; bits &= bits - 1) {
            auto const bit = static_cast<vertex_id>(std::countr_zero(bits));
            *next++ = {4 * word + bit / 16, bit % 16};
        }
    }
    return true;
}

} // namespace igh::detail
