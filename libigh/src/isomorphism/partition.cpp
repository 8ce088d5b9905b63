#include "partition.hpp"

#include "../system/huge_pages.hpp"

#include <igh/digest/mix.hpp>

#include <algorithm>

namespace igh::detail {

void partition::clear(std::span<vertex_id const> row) {
    resize_table(row_, row.size());
    std::ranges::copy(row, row_.begin());
    resize_table(vertices_, row.size());
    reset_table(cells_, row.size());
    cell_count_ = 0;
    splits_.clear();
    queue_.clear();
    queue_head_ = 0;
}

void partition::clear_queue() {
    for (; queue_head_ < queue_.size(); ++queue_head_)
        cells_[queue_[queue_head_]].queued = 0;
    queue_.clear();
    queue_head_ = 0;
}

void partition::enqueue(vertex_id cell) {
    cells_[cell].queued = 1;
    queue_.push_back(cell);
}

void partition::move(vertex_id v, vertex_id position) {
    vertex_id const displaced = row_[position];
    vertex_id const vacated = vertices_[v].position;
    row_[vacated] = displaced;
    vertices_[displaced].position = vacated;
    row_[position] = v;
    vertices_[v].position = position;
}

void partition::refine(adjacency const& g) {
    if (is_discrete())
        return;
    // Only a neighbor of a cell that can still split is worth a step. After a good first coloring
    // those are few.
    for (vertex_id cell = 0; cell < size(); cell = end(cell)) {
        for (vertex_id const v : size(cell) > 1 ? members(cell) : std::span<vertex_id const>())
            for (auto const neighbors : {g.successors(v), g.predecessors(v)})
                for (vertex_id const u : neighbors)
                    cells_[cell_of(u)].queued = 1;
    }
    for (vertex_id cell = 0; cell < size(); cell = end(cell))
        if (cells_[cell].queued != 0)
            queue_.push_back(cell);
    while (step(g)) {
    }
}

void partition::individualize(vertex_id v) {
    vertex_id const cell = cell_of(v);
    vertex_id const last = --cells_[cell].end;
    move(v, last);
    vertices_[v].cell = last;
    cells_[last].end = last + 1;
    splits_.push_back({last, cell});
    ++cell_count_;
    enqueue(last);
}

std::optional<std::uint64_t> partition::step(adjacency const& g) {
    if (queue_head_ == queue_.size() || is_discrete()) {
        clear_queue();
        return std::nullopt;
    }
    vertex_id const splitter = queue_[queue_head_++];
    cells_[splitter].queued = 0;

    std::uint64_t seen = splitter; // A sum, so the order within cells does not show in it.
    auto const touch = [&](std::span<vertex_id const> neighbors, std::uint64_t weight) {
        for (vertex_id const u : neighbors) {
            vertex_state& state = vertices_[u];
            if (state.count == 0)
                touched_.push_back(u);
            state.count += weight;
        }
    };
    touched_.clear();
    for (vertex_id const v : members(splitter)) {
        touch(g.successors(v), 1);
        touch(g.predecessors(v), std::uint64_t{1} << 32);
    }

    touched_cells_.clear();
    for (vertex_id const u : touched_) {
        vertex_id const cell = cell_of(u);
        seen += mix(vertices_[u].count * 0x9e3779b97f4a7c15 + cell);
        if (size(cell) == 1)
            continue;
        if (cells_[cell].touched++ == 0)
            touched_cells_.push_back(cell);
        move(u, end(cell) - cells_[cell].touched);
    }
    std::erase_if(touched_cells_, [&](vertex_id cell) {
        auto const all = members(cell);
        bool const stays = cells_[cell].touched == all.size() &&
                           std::all_of(all.begin(), all.end(), [&](vertex_id v) {
                               return vertices_[v].count == vertices_[all[0]].count;
                           });
        if (stays)
            cells_[cell].touched = 0;
        return stays;
    });
    std::sort(touched_cells_.begin(), touched_cells_.end());
    for (vertex_id const cell : touched_cells_)
        split(cell);
    for (vertex_id const u : touched_)
        vertices_[u].count = 0;
    return seen;
}

/// A majority with one count is set aside first. Whatever is left to compare then ends in a cell of
/// at most half the size, which keeps the sorting within the bound of the whole refinement.
void partition::sort_by_count(vertex_id first, vertex_id end) {
    auto const count = [&](vertex_id v) { return vertices_[v].count; };
    std::span const range(row_.data() + first, end - first);
    std::uint64_t common = count(range[0]);
    std::size_t lead = 0;
    for (vertex_id const v : range) {
        if (lead == 0)
            common = count(v);
        lead = count(v) == common ? lead + 1 : lead - 1;
    }
    if (lead == range.size())
        return;
    auto const equal =
        std::partition(range.begin(), range.end(), [&](vertex_id v) { return count(v) < common; });
    auto const greater =
        std::partition(equal, range.end(), [&](vertex_id v) { return count(v) == common; });
    auto const by_count = [&](vertex_id u, vertex_id v) { return count(u) < count(v); };
    std::sort(range.begin(), equal, by_count);
    std::sort(greater, range.end(), by_count);
    for (vertex_id i = first; i < end; ++i)
        vertices_[row_[i]].position = i;
}

/// The untouched vertices come first and keep the cell's name, so they cost nothing.
void partition::split(vertex_id cell) {
    vertex_id const old_end = end(cell);
    vertex_id const first_touched = old_end - cells_[cell].touched;
    cells_[cell].touched = 0;
    sort_by_count(first_touched, old_end);

    vertex_id part = cell;
    for (vertex_id i = first_touched; i < old_end; ++i) {
        if (i > cell && vertices_[row_[i]].count != vertices_[row_[i - 1]].count) {
            cells_[part].end = i;
            part = i;
            splits_.push_back({part, cell});
            ++cell_count_;
        }
        vertices_[row_[i]].cell = part;
    }
    cells_[part].end = old_end;

    // Hopcroft's rule: the counts toward one part follow from those toward the others and the
    // whole.
    vertex_id spared = cell;
    if (cells_[cell].queued == 0)
        for (part = cell; part < old_end; part = end(part))
            spared = size(part) > size(spared) ? part : spared;
    for (part = cell; part < old_end; part = end(part))
        if (part != spared)
            enqueue(part);
}

void partition::undo(std::size_t history) {
    clear_queue();
    for (; splits_.size() > history; splits_.pop_back()) {
        auto const [cell, parent] = splits_.back();
        for (vertex_id const v : members(cell))
            vertices_[v].cell = parent;
        cells_[parent].end = std::max(end(parent), end(cell));
        --cell_count_;
    }
}

} // namespace igh::detail
