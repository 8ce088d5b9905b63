#include <igh/space/paper_order.hpp>

namespace igh {

small_graph paper_order::operator()(small_graph const& g) {
    if (least_orders_.empty() || !same_skeleton(g, skeleton_)) {
        skeleton_ = g;
        // Twins are placed in their present order, which loses no matrix and no least coloring.
        auto const successors = successor_rows(g);
        waits_for_ = g.predecessors;
        for (vertex_id v = 1; v < g.order; ++v)
            if (g.predecessors[v] == g.predecessors[v - 1] && successors[v] == successors[v - 1])
                waits_for_[v] |= static_cast<std::uint16_t>(1U << (v - 1));
        columns_ = {};
        least_orders_.clear();
        search(0, 0);
    }
    small_graph first{.predecessors = least_columns_, .order = g.order};
    for (auto const& order : least_orders_) {
        small_graph::coloring colors{};
        for (vertex_id v = 0; v < g.order; ++v)
            colors[v] = g.colors[order[v]];
        if (&order == least_orders_.data() || colors < first.colors)
            first.colors = colors;
    }
    return first;
}

void paper_order::search(unsigned placed, vertex_set done) {
    if (placed == skeleton_.order) {
        // The last column holds the highest bits.
        if (least_orders_.empty() ||
            std::lexicographical_compare(columns_.rbegin(), columns_.rend(),
                                         least_columns_.rbegin(), least_columns_.rend())) {
            least_columns_ = columns_;
            least_orders_.clear();
        }
        if (columns_ == least_columns_)
            least_orders_.push_back(vertex_at_);
        return;
    }
    for_each_member(first_vertices(skeleton_.order) & ~done, [&](vertex_id v) {
        if ((waits_for_[v] & ~done) != 0)
            return;
        vertex_at_[placed] = static_cast<std::uint8_t>(v);
        position_[v] = static_cast<std::uint8_t>(placed);
        vertex_set column = 0;
        for_each_member(skeleton_.predecessors[v],
                        [&](vertex_id u) { column |= 1U << position_[u]; });
        columns_[placed] = static_cast<std::uint16_t>(column);
        search(placed + 1, done | 1U << v);
    });
}

} // namespace igh
