#include "first_coloring.hpp"

#include "isomorphism/refinement/partition.hpp"
#include "system/huge_pages.hpp"

#include <algorithm>

namespace igh::detail {

/// Reads `waiting_` and overwrites `ordering_`. Leaves `ahead_` empty where it would not pay.
void first_coloring::link_paths(search_graph const& around) {
    auto const order = static_cast<vertex_id>(around.order());
    resize_table(next_, order);
    vertex_id links = 0;
    for (vertex_id v = 0; v < order; ++v) {
        auto const successors = around.successors(v);
        next_[v] = successors.size() == 1 && waiting_[successors[0]] == 1 ? successors[0] : v;
        links += next_[v] != v ? 1 : 0;
    }
    ahead_.clear();
    bool const fits_cache = order < 1U << 17;
    bool const mostly_paths = links >= order - order / 4;
    if (fits_cache || !mostly_paths)
        return;
    resize_table(ahead_, order);
    auto const compose = [order](auto const& jump, auto& twice) {
        for (vertex_id v = 0; v < order; ++v)
            twice[v] = jump[jump[v]];
    };
    compose(next_, ahead_);
    compose(ahead_, ordering_);
    compose(ordering_, ahead_);
}

/// Fills `ordering_` layer by layer, starts a cell at each, and leaves each vertex's layer in
/// `hashes_`.
void first_coloring::peel_layers(search_graph const& around) {
    auto const order = static_cast<vertex_id>(around.order());
    for (vertex_id v = 0; v < order; ++v)
        waiting_[v] = static_cast<vertex_id>(around.in_degree(v));
    link_paths(around);

    vertex_id placed = 0;
    for (vertex_id v = 0; v < order; ++v)
        if (waiting_[v] == 0)
            ordering_[placed++] = v;
    vertex_id layer = 0;
    for (vertex_id i = 0; i < placed; ++layer) {
        starts_cell_[i] = 1;
        for (vertex_id const end = placed; i < end; ++i) {
            vertex_id const v = ordering_[i];
            hashes_[v] = layer;
            if (!ahead_.empty()) {
                __builtin_prefetch(&next_[ahead_[v]]);
                __builtin_prefetch(&ahead_[ahead_[v]]);
            }
            if (next_[v] != v) {
                ordering_[placed++] = next_[v];
                continue;
            }
            for (vertex_id const u : around.successors(v))
                if (--waiting_[u] == 0)
                    ordering_[placed++] = u;
        }
    }
    if (placed == order)
        return;

    starts_cell_[placed] = 1;
    for (vertex_id i = 0; i < placed; ++i)
        waiting_[ordering_[i]] = 0;
    for (vertex_id v = 0; v < order; ++v) {
        if (waiting_[v] != 0) {
            hashes_[v] = layer;
            ordering_[placed++] = v;
        }
    }
}

/// Sorts the positions from `first` to `end`, and starts a cell wherever neighbors differ.
void first_coloring::split_layer(colored_graph const& g, vertex_id first, vertex_id end) {
    starts_cell_[first] = 1;
    if (end - first == 1)
        return;
    auto const hash_of = [&](vertex_id v) { return sums_[v] & surroundings_bits; };
    auto const by_color = [&](vertex_id u, vertex_id v) { return g.colors[u] < g.colors[v]; };
    auto const keys = sort_(std::span(ordering_).subspan(first, end - first), hash_of, by_color);
    ordering_[first] = keys[0].vertex;
    for (vertex_id i = 1; i < keys.size(); ++i) {
        ordering_[first + i] = keys[i].vertex;
        starts_cell_[first + i] =
            keys[i - 1].hash != keys[i].hash || by_color(keys[i - 1].vertex, keys[i].vertex) ? 1
                                                                                             : 0;
    }
}

first_cells first_coloring::operator()(colored_graph const& g, search_graph const& around) {
    auto const order = static_cast<vertex_id>(g.order());
    resize_table(ordering_, order);
    starts_cell_.assign(order, 0);
    if (order > 1 && is_regular(around) && std::ranges::count(g.colors, g.colors[0]) == order) {
        // There is one layer and one hash, and no pass over the edges need find that out.
        std::iota(ordering_.begin(), ordering_.end(), 0);
        starts_cell_[0] = 1;
        return {ordering_, starts_cell_};
    }
    resize_table(waiting_, order);
    resize_table(hashes_, order);
    resize_table(sums_, order);
    peel_layers(around);
    hash_surroundings(g, hashes_.data(), hashes_.data(), sums_.data());
    for (vertex_id first = 0, end = 1; first < order; first = end++) {
        while (end < order && starts_cell_[end] == 0)
            ++end;
        split_layer(g, first, end);
    }
    return {ordering_, starts_cell_};
}

} // namespace igh::detail
