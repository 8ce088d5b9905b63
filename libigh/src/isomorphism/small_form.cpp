#include "small_form.hpp"

#include "first_coloring.hpp"

#include <igh/graph/small_graph.hpp>

#include <algorithm>
#include <cstring>

namespace igh::detail {

template <unsigned Size>
[[gnu::always_inline]] inline bool
small_canonizer<Size>::has_skeleton_of(colored_graph const& g) const {
    return g.order() == order_ && g.edges.size() == edges_.size() &&
           (edges_.empty() ||
            std::memcmp(g.edges.data(), edges_.data(), edges_.size() * sizeof(edge)) == 0);
}

template <unsigned Size>
bool small_canonizer<Size>::take_skeleton(colored_graph const& g) {
    bit_matrix<Size> predecessors;
    for (auto const [source, target] : g.edges)
        if (std::max(source, target) >= g.order() || !predecessors.set(target, source))
            return false;
    edges_ = g.edges;
    order_ = g.order();
    predecessors_ = predecessors;
    form_has_edges_ = false;
    peel_layers();
    return true;
}

/// A vertex is left after k peelings if a path of k edges ends in it. Each vertex is put at the
/// first position of its layer.
template <unsigned Size>
[[gnu::always_inline]] inline void small_canonizer<Size>::peel_layers() {
    bit_matrix<Size> peelings; // Row v counts those that v has outlasted.
    unsigned shared = 0;
    unsigned left = first_vertices(static_cast<unsigned>(order_));
    for (unsigned k = 0;; ++k) {
        auto const fed = [left](std::uint64_t word) {
            return bit_matrix<Size>::meeting(word, left);
        };
        unsigned const peeled = left ^ predecessors_.as_set(fed);
        layers_[k] = {static_cast<vertex_id>(order_ - set_size(left)), peeled != 0 ? peeled : left};
        if (peeled == 0)
            break;
        for (unsigned w = 0; w < peelings.words.size(); ++w)
            peelings.words[w] += fed(predecessors_.words[w]);
        shared |= (peeled & (peeled - 1)) != 0 ? peeled : 0;
        left ^= peeled;
    }
    in_shared_layers_ = shared | left; // What is left lies on or after a cycle.
    for (vertex_id v = Size; v-- > 0;) {
        layer_[v] = peelings.row(v);
        row_[position_[v] = first_twin_[v] = layers_[layer_[v]].first] = v;
    }
}

template <unsigned Size>
[[gnu::always_inline]] inline bool
small_canonizer<Size>::order_within_layers(colored_graph const& g) {
    std::array<surroundings, Size> table;
    hash_surroundings(g, [&](std::size_t v) { return layer_[v]; }, table.data());

    unsigned taken = 0;
    for (unsigned rest = in_shared_layers_; rest != 0; rest &= rest - 1) {
        auto const v = static_cast<vertex_id>(std::countr_zero(rest));
        auto [rank, members] = layers_[layer_[v]];
        for_each_member(members ^ 1U << v,
                        [&](vertex_id u) { rank += table[u].hash() < table[v].hash() ? 1 : 0; });
        first_twin_[v] = rank;
        for (; (taken >> rank & 1) != 0; ++rank) { // Twins may come in any order.
            if (vertex_id const u = row_[rank];
                predecessors_.row(u) != predecessors_.row(v) ||
                predecessors_.column(u) != predecessors_.column(v) || g.colors[u] != g.colors[v])
                return false;
        }
        taken |= 1U << rank;
        position_[v] = rank;
        row_[rank] = v;
    }
    return true;
}

template <unsigned Size>
[[gnu::always_inline]] inline bool small_canonizer<Size>::find_order(colored_graph const& g) {
    return (has_skeleton_of(g) || take_skeleton(g)) &&
           (in_shared_layers_ == 0 || order_within_layers(g));
}

template <unsigned Size>
[[gnu::always_inline]] inline void small_canonizer<Size>::write_edges(colored_graph const& g) {
    bit_matrix<Size> successors;
    for (auto const [source, target] : g.edges)
        successors.set(position_[source], position_[target]);
    form_.edges.resize(g.edges.size());
    edge* next = form_.edges.data();
    for (unsigned w = 0; w < successors.words.size(); ++w) {
        for (std::uint64_t bits = successors.words[w]; bits != 0; bits &= bits - 1) {
            unsigned const bit = 64 * w + static_cast<unsigned>(std::countr_zero(bits));
            *next++ = {bit / Size, bit % Size};
        }
    }
    form_has_edges_ = in_shared_layers_ == 0;
}

template <unsigned Size>
colored_graph const* small_canonizer<Size>::form(colored_graph const& g) {
    if (&g == &form_)
        return &form_;
    if (!find_order(g))
        return nullptr;
    form_.colors.resize(g.order());
    color* const colors = form_.colors.data();
    for (vertex_id const* position = position_.data(); color const& c : g.colors)
        colors[*position++] = c;
    if (!form_has_edges_)
        write_edges(g);
    return &form_;
}

template <unsigned Size>
bool small_canonizer<Size>::label(colored_graph const& g, canonical_labeling& labeling) {
    if (!find_order(g))
        return false;
    labeling.position.assign(position_.data(), position_.data() + g.order());
    labeling.orbit.resize(g.order());
    labeling.group_order_factors.clear();
    for (vertex_id v = 0; v < g.order(); ++v) {
        labeling.orbit[v] = row_[first_twin_[v]];
        if (labeling.orbit[v] != v)
            labeling.group_order_factors.push_back(position_[v] - first_twin_[v] + 1);
    }
    return true;
}

template class small_canonizer<8>;
template class small_canonizer<16>;

} // namespace igh::detail
