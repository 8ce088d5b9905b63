#include "small_form.hpp"

#include "first_coloring.hpp"

#include <igh/graph/small_graph.hpp>

#include <algorithm>
#include <cstring>

namespace igh::detail {
namespace {

/// The edge that each bit of a matrix of successors stands for.
template <unsigned Size>
constexpr auto edge_at = [] {
    std::array<edge, std::size_t{Size} * Size> edges;
    for (unsigned bit = 0; bit < edges.size(); ++bit)
        edges[bit] = {bit / Size, bit % Size};
    return edges;
}();

} // namespace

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
    ranks_ = 0;
    ranks_of_forms_.fill(no_ranks);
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
        ordering_[position_[v] = first_twin_[v] = layers_[layer_[v]].first] = v;
    }
}

template <unsigned Size>
[[gnu::always_inline]] inline bool
small_canonizer<Size>::order_within_layers(colored_graph const& g) {
    std::array<std::uint64_t, Size> known;
    std::array<std::uint64_t, Size> hashes;
    hash_surroundings(g, layer_.data(), known.data(), hashes.data());

    unsigned taken = 0;
    std::uint64_t ranks = 0;
    for (unsigned rest = in_shared_layers_; rest != 0; rest &= rest - 1) {
        auto const v = static_cast<vertex_id>(std::countr_zero(rest));
        vertex_id rank = layers_[layer_[v]].first;
        std::uint64_t const own = hashes[v] & surroundings_bits;
        for_each_member(layers_[layer_[v]].members ^ 1U << v,
                        [&](vertex_id u) { rank += hashes[u] < own ? 1 : 0; });
        first_twin_[v] = rank;
        for (; (taken >> rank & 1) != 0; ++rank) { // Twins may come in any order.
            if (vertex_id const u = ordering_[rank];
                predecessors_.row(u) != predecessors_.row(v) ||
                predecessors_.column(u) != predecessors_.column(v) || g.colors[u] != g.colors[v])
                return false;
        }
        taken |= 1U << rank;
        position_[v] = rank;
        ordering_[rank] = v;
        ranks = ranks * Size + rank;
    }
    ranks_ = ranks;
    return true;
}

template <unsigned Size>
[[gnu::always_inline]] inline bool small_canonizer<Size>::find_order(colored_graph const& g) {
    return (has_skeleton_of(g) || take_skeleton(g)) &&
           (in_shared_layers_ == 0 || order_within_layers(g));
}

template <unsigned Size>
void small_canonizer<Size>::write_edges(std::vector<edge>& edges) const {
    bit_matrix<Size> successors;
    for (edge const& e : edges_)
        successors.set(position_[e.source], position_[e.target]);
    edges.resize(edges_.size());
    edge* next = edges.data();
    for (unsigned w = 0; w < successors.words.size(); ++w) {
        for (std::uint64_t bits = successors.words[w]; bits != 0; bits &= bits - 1)
            *next++ = edge_at<Size>[64 * w + static_cast<unsigned>(std::countr_zero(bits))];
    }
}

template <unsigned Size>
colored_graph const* small_canonizer<Size>::form(colored_graph const& g) {
    if (!find_order(g))
        return nullptr;
    std::size_t const slot = ranks_ * 0x9e3779b97f4a7c15 >> (64 - slot_bits);
    colored_graph& form = forms_[slot];
    form.colors.resize(g.order());
    color* const colors = form.colors.data();
    for (vertex_id const* position = position_.data(); color const& c : g.colors)
        colors[*position++] = c;
    if (ranks_of_forms_[slot] != ranks_) {
        write_edges(form.edges);
        ranks_of_forms_[slot] = ranks_;
    }
    return &form;
}

template <unsigned Size>
bool small_canonizer<Size>::label(colored_graph const& g, canonical_labeling& labeling) {
    if (!find_order(g))
        return false;
    labeling.position.assign(position_.data(), position_.data() + g.order());
    labeling.orbit.resize(g.order());
    labeling.group_order_factors.clear();
    for (vertex_id v = 0; v < g.order(); ++v) {
        labeling.orbit[v] = ordering_[first_twin_[v]];
        if (labeling.orbit[v] != v)
            labeling.group_order_factors.push_back(position_[v] - first_twin_[v] + 1);
    }
    return true;
}

template class small_canonizer<8>;
template class small_canonizer<16>;

} // namespace igh::detail
