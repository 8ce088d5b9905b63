#include "orderly_prefix.hpp"

namespace igh::detail {

orderly_prefix::orderly_prefix() : ties_(1) {}

/// Places a group after a tie, and records the result if it ties again. Returns false if it has a
/// smaller code than the representative.
inline bool orderly_prefix::try_after(std::size_t tie_index, level const& next) {
    tie const& t = ties_[tie_index];
    if ((next.added.column & ~vertex_set{t.placed}) != 0)
        return true;
    // The column is least with its members at the lowest positions of their cells.
    vertex_set column = 0;
    for_each_member(next.added.column,
                    [&](vertex_id v) { column |= column + (1U << t.cell_start[v]); });
    group const rival = levels_[t.depth + 1].added;
    if (column != rival.column)
        return column > rival.column;
    if (next.added.copies != rival.copies)
        return next.added.copies < rival.copies;

    tie longer = t;
    for_each_member(t.placed & ~next.added.column, [&](vertex_id v) {
        longer.cell_start[v] +=
            static_cast<std::uint8_t>(std::countr_one(column >> t.cell_start[v]));
    });
    for_each_member(next.members, [&](vertex_id v) {
        longer.cell_start[v] = static_cast<std::uint8_t>(levels_[t.depth].order);
    });
    longer.placed |= static_cast<std::uint16_t>(next.members);
    ++longer.depth;
    ties_.push_back(longer);
    return true;
}

bool orderly_prefix::push(group g) {
    level const& below = levels_[depth_];
    level& top = levels_[depth_ + 1];
    std::size_t const old_ties = ties_.size();
    vertex_set const members = first_vertices(g.copies) << below.order;
    top = {.added = g,
           .members = members,
           .sinks = (below.sinks & ~g.column) | members,
           .twins = (below.twins & ~(g.column ^ g.column << 1)) | (members & (members - 1)),
           .order = below.order + g.copies,
           .edges = below.edges + g.copies * set_size(g.column),
           .first_tie = old_ties};

    bool least = try_after(below.first_tie, top);
    for (std::size_t i = 0; least && i < old_ties; ++i)
        least = i == below.first_tie || try_after(i, top);
    // The list grows while it is read, which makes this a breadth-first search.
    for (std::size_t i = old_ties + 1; least && i < ties_.size(); ++i)
        for (unsigned d = 1; least && d <= depth_; ++d)
            least = (ties_[i].placed & levels_[d].members) != 0 || try_after(i, levels_[d]);
    if (!least) {
        ties_.resize(old_ties);
        return false;
    }
    for_each_member(members,
                    [&](vertex_id v) { columns_[v] = static_cast<std::uint16_t>(g.column); });
    ++depth_;
    return true;
}

orderly_prefix::group orderly_prefix::pop() {
    level const& top = levels_[depth_--];
    for_each_member(top.members, [&](vertex_id v) { columns_[v] = 0; });
    ties_.resize(top.first_tie);
    return top.added;
}

bool orderly_prefix::assign(small_graph::rows const& columns, unsigned order) {
    while (depth_ > 0)
        pop();
    for (vertex_id v = 0; v < order;) {
        group g{columns[v], 0};
        for (; v < order && columns[v] == g.column; ++v)
            ++g.copies;
        if (!push(g))
            return false;
    }
    return true;
}

void orderly_prefix::copy_to(skeleton& shape) const {
    level const& top = levels_[depth_];
    shape.graph.predecessors = columns_;
    shape.graph.order = top.order;
    shape.twins = top.twins;
    shape.symmetries.clear();
    for (std::size_t i = top.first_tie + 1; i < ties_.size(); ++i) {
        if (ties_[i].depth != depth_)
            continue;
        auto& image = shape.symmetries.emplace_back(ties_[i].cell_start);
        for_each_member(top.twins, [&](vertex_id v) { image[v] = image[v - 1] + 1; });
    }
}

} // namespace igh::detail
