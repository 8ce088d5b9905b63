#include "target_cells.hpp"

#include "isomorphism/passing_form.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace igh::detail {
namespace {

constexpr std::size_t scans_before_the_heap = 4;

// A look at the joins reads much of the graph, and no rigid search ends that is deeper than this.
constexpr std::size_t deepest_by_joins = 48;
constexpr vertex_id largest_by_joins = 16;

/// Of a join to a cell of each size. The smaller that cell, the sooner a choice here decides it.
constexpr auto weights = [] {
    std::array<std::size_t, largest_by_joins + 1> by_size{};
    for (std::size_t size = 2; size < by_size.size(); ++size)
        by_size.at(size) = 1024 / (size * size);
    return by_size;
}();

} // namespace

std::optional<vertex_id> target_cells::choose(search_graph const& g,
                                              std::span<position_range const> open,
                                              std::size_t depth) {
    bool const may_go_by_joins = form_ != form_kind::standard && depth < deepest_by_joins;
    auto const largest = may_go_by_joins || choices_so_far_++ < scans_before_the_heap
                             ? largest_by_scan(open)
                             : largest_by_heap(open);
    return largest && may_go_by_joins &&
                   (form_ == passing_form || cells_.size(*largest) <= largest_by_joins)
               ? most_joined(g, open)
               : largest;
}

std::optional<vertex_id> target_cells::largest_by_scan(std::span<position_range const> open) const {
    std::optional<vertex_id> target;
    vertex_id largest = 1;
    for (auto const [first, end] : open) {
        for (vertex_id cell = first; cell + largest < end; cell = cells_.end(cell)) {
            if (cells_.size(cell) > largest) {
                largest = cells_.size(cell);
                target = cell;
            }
        }
    }
    return target;
}

std::optional<vertex_id> target_cells::largest_by_heap(std::span<position_range const> open) {
    auto const push = [&](vertex_id cell) {
        if (cells_.size(cell) > 1) {
            heap_.push_back({cells_.size(cell), cell});
            std::push_heap(heap_.begin(), heap_.end());
        }
    };
    if (choices_so_far_ == scans_before_the_heap + 1) {
        heap_.clear();
        for (auto const [first, end] : open)
            for (vertex_id cell = first; cell < end; cell = cells_.end(cell))
                push(cell);
        history_seen_ = cells_.history();
    }
    for (; history_seen_ < cells_.history(); ++history_seen_) {
        vertex_id const cell = cells_.cell_made_at(history_seen_);
        auto const range = std::ranges::upper_bound(open, cell, {}, &position_range::end);
        if (range != open.end() && range->first <= cell)
            push(cell);
    }
    while (!heap_.empty() && heap_[0].size != cells_.size(heap_[0].cell)) {
        std::pop_heap(heap_.begin(), heap_.end());
        vertex_id const shrunk = heap_.back().cell;
        heap_.pop_back();
        push(shrunk);
    }
    return heap_.empty() ? std::nullopt : std::optional(heap_[0].cell);
}

/// The partition is stable, so any one member shows how its cell is joined.
vertex_id target_cells::most_joined(search_graph const& g, std::span<position_range const> open) {
    edges_to_.resize(cells_.size());
    auto const telling_joins = [&](std::span<vertex_id const> neighbors) {
        for (vertex_id const u : neighbors)
            ++edges_to_[cells_.cell_of(u)];
        std::size_t joins = 0;
        for (vertex_id const u : neighbors) {
            vertex_id const edges = std::exchange(edges_to_[cells_.cell_of(u)], 0);
            std::size_t const size = cells_.size(cells_.cell_of(u));
            joins += edges != 0 && edges < size
                         ? weights[std::min<std::size_t>(size, largest_by_joins)]
                         : 0;
        }
        return joins;
    };
    std::optional<sized_cell> best;
    std::size_t most = 0;
    for (auto const [first, end] : open) {
        for (vertex_id cell = first; cell < end; cell = cells_.end(cell)) {
            if (cells_.size(cell) == 1)
                continue;
            vertex_id const v = cells_.ordering()[cell];
            std::size_t const joins =
                telling_joins(g.successors(v)) + telling_joins(g.predecessors(v));
            if (!best || joins > most || (joins == most && cells_.size(cell) < best->size)) {
                best = {cells_.size(cell), cell};
                most = joins;
            }
        }
    }
    return best->cell;
}

} // namespace igh::detail
