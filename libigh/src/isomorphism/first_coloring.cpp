#include "first_coloring.hpp"

#include "../system/huge_pages.hpp"

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>

namespace igh::detail {

/// Reads `waiting_` and overwrites `row_`. Leaves `ahead_` empty where it would not pay.
void first_coloring::link_paths(adjacency const& around) {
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
    compose(ahead_, row_);
    compose(row_, ahead_);
}

/// Fills `row_` layer by layer, starts a cell at each, and leaves each vertex's layer in `hashes_`.
void first_coloring::peel_layers(adjacency const& around) {
    auto const order = static_cast<vertex_id>(around.order());
    for (vertex_id v = 0; v < order; ++v)
        waiting_[v] = static_cast<vertex_id>(around.predecessors(v).size());
    link_paths(around);

    vertex_id placed = 0;
    for (vertex_id v = 0; v < order; ++v)
        if (waiting_[v] == 0)
            row_[placed++] = v;
    vertex_id layer = 0;
    for (vertex_id i = 0; i < placed; ++layer) {
        starts_cell_[i] = true;
        for (vertex_id const end = placed; i < end; ++i) {
            vertex_id const v = row_[i];
            hashes_[v] = layer;
            if (!ahead_.empty()) {
                __builtin_prefetch(&next_[ahead_[v]]);
                __builtin_prefetch(&ahead_[ahead_[v]]);
            }
            if (next_[v] != v) {
                row_[placed++] = next_[v];
                continue;
            }
            for (vertex_id const u : around.successors(v))
                if (--waiting_[u] == 0)
                    row_[placed++] = u;
        }
    }
    if (placed == order)
        return;

    starts_cell_[placed] = true;
    for (vertex_id i = 0; i < placed; ++i)
        waiting_[row_[i]] = 0;
    for (vertex_id v = 0; v < order; ++v) {
        if (waiting_[v] != 0) {
            hashes_[v] = layer;
            row_[placed++] = v;
        }
    }
}

/// Sorts the positions from `first` to `end`, and starts a cell wherever neighbors differ.
void first_coloring::split_layer(colored_graph const& g, vertex_id first, vertex_id end) {
    resize_table(keys_, end - first);
    for (vertex_id i = first; i < end; ++i)
        keys_[i - first] = {hashes_[row_[i]], row_[i]};
    auto const before = [&](keyed const& a, keyed const& b) {
        return a.hash != b.hash ? a.hash < b.hash : g.colors[a.vertex] < g.colors[b.vertex];
    };
    if (!std::is_sorted(keys_.begin(), keys_.end(), before))
        boost::sort::pdqsort_branchless(keys_.begin(), keys_.end(), before);
    for (vertex_id i = 0; i < keys_.size(); ++i) {
        row_[first + i] = keys_[i].vertex;
        starts_cell_[first + i] = i == 0 || before(keys_[i - 1], keys_[i]);
    }
}

bool first_coloring::operator()(colored_graph const& g, adjacency const& around, partition& cells) {
    auto const order = static_cast<vertex_id>(g.order());
    resize_table(row_, order);
    resize_table(waiting_, order);
    resize_table(hashes_, order);
    resize_table(sums_, order);
    starts_cell_.assign(order, false);
    peel_layers(around);
    hash_surroundings(g, hashes_.data(), sums_.data());
    for (vertex_id first = 0, end = 1; first < order; first = end++) {
        while (end < order && !starts_cell_[end])
            ++end;
        if (end - first > 1)
            split_layer(g, first, end);
    }
    if (std::find(starts_cell_.begin(), starts_cell_.end(), false) == starts_cell_.end())
        return true;
    cells.assign(row_, [&](vertex_id i) { return starts_cell_[i]; });
    return false;
}

} // namespace igh::detail
