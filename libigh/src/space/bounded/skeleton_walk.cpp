#include "skeleton_walk.hpp"

namespace igh::detail {

void skeleton_walk::start(small_graph const& root, unsigned order) {
    prefix_.assign(root.predecessors, root.order);
    order_ = order;
    root_depth_ = prefix_.depth();
    fresh_ = true;
}

/// Pushes the first acceptable group at or after `from`, by column and then by copies.
///
/// Each later vertex needs an edge in. With terminals, each sink but the last vertex also needs an
/// edge out. Only the edges beyond those are spare, so the walk meets few dead ends, and its work
/// follows the size of its output.
bool skeleton_walk::descend(orderly_prefix::group from) {
    unsigned const placed = prefix_.order();
    unsigned const later = order_ - placed - 1;
    vertex_set const owed = space_.has_terminals() ? prefix_.sinks() : 0;
    int const spare = static_cast<int>(space_.edge_limit(order_)) -
                      static_cast<int>(prefix_.edges() + set_size(owed) + later);
    vertex_set const required = later == 0 ? owed : 0;
    unsigned most_copies = later + 1;
    if (space_.has_terminals())
        most_copies = placed == 0 || later == 0 ? 1 : later;

    auto column = from.column;
    auto copies = from.copies;
    auto const skip_to = [&](vertex_set next) {
        column = next;
        copies = 1;
    };
    while (column >> placed == 0) {
        vertex_set const extra = column & ~owed;
        vertex_set const missing = required & ~column;
        // Of several twins, a representative takes the first ones.
        vertex_set const out_of_turn = column & prefix_.twins() & ~(column << 1);
        if (missing != 0 || out_of_turn != 0) {
            vertex_set const needed = std::bit_floor(missing | out_of_turn >> 1);
            skip_to(((column | needed) & ~(needed - 1)) | required);
        } else if (extra != 0 && static_cast<int>(set_size(extra)) > spare) {
            skip_to((column | (extra ^ (extra - 1))) + 1);
        } else {
            // A further copy pays for its edges in. Without terminals, one of them was set aside.
            int const each = static_cast<int>(set_size(column)) - (space_.has_terminals() ? 0 : 1);
            for (; copies <= most_copies; ++copies) {
                int const cost =
                    static_cast<int>(set_size(extra)) + static_cast<int>(copies - 1) * each;
                if (cost > spare && each > 0)
                    break;
                if (cost <= spare && prefix_.push({column, copies}))
                    return true;
            }
            skip_to((column + 1) | required);
        }
    }
    return false;
}

} // namespace igh::detail
