#include "partition.hpp"

#include "system/huge_pages.hpp"

#include <igh/digest/mix.hpp>

#include <algorithm>
#include <array>
#include <cassert>

namespace igh::detail {

struct partition::edge_counter {
    vertex_state* states;
    vertex_id* touched;
    std::size_t size = 0;

    void operator()(vertex_id u, std::uint64_t weight) {
        assert(weight != 0);
        touched[size] = u;
        size += states[u].count == 0 ? 1 : 0;
        states[u].count += weight;
    }
};

bool is_regular(search_graph const& g) {
    for (vertex_id v = 0; v < g.order(); ++v)
        if (g.out_degree(v) != g.out_degree(0) || g.in_degree(v) != g.out_degree(0))
            return false;
    return true;
}

void partition::clear(std::size_t order) {
    resize_table(ordering_, order);
    resize_table(vertices_, order);
    reset_table(cells_, order);
    resize_table(touched_, order + 1);
    reserve_table(splits_, order);
    reserve_table(queue_, order);
    cell_count_ = 0;
    is_symmetric_ = false;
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
    assert(cell_of(ordering_[cell]) == cell);
    cells_[cell].queued = 1;
    queue_.push_back(cell);
}

void partition::move(vertex_id v, vertex_id position) {
    vertex_id const displaced = ordering_[position];
    vertex_id const vacated = vertices_[v].position;
    ordering_[vacated] = displaced;
    vertices_[displaced].position = vacated;
    ordering_[position] = v;
    vertices_[v].position = position;
}

void partition::note_symmetry(search_graph const& g) {
    if (g.dense() != nullptr) {
        is_symmetric_ = g.dense()->is_symmetric();
        return;
    }
    is_symmetric_ = true;
    for (vertex_id v = 0; is_symmetric_ && v < size(); ++v) {
        is_symmetric_ = g.out_degree(v) == g.in_degree(v);
        for (vertex_id const u : g.successors(v))
            ++vertices_[u].count;
        std::uint64_t signs = 0;
        for (vertex_id const u : g.predecessors(v))
            signs |= --vertices_[u].count;
        is_symmetric_ = is_symmetric_ && signs >> 63 == 0;
        for (auto const neighbors : {g.successors(v), g.predecessors(v)})
            for (vertex_id const u : is_symmetric_ ? neighbors.first(0) : neighbors)
                vertices_[u].count = 0;
    }
}

bool partition::is_stable(search_graph const& g) const {
    auto const cells_around = [&](vertex_id v) { // A sum, in which their order does not show.
        std::uint64_t sum = 0;
        for (vertex_id const u : g.successors(v))
            sum += mix(cell_of(u), 1);
        for (vertex_id const u : g.predecessors(v))
            sum += mix(cell_of(u), 2);
        return sum;
    };
    for (vertex_id cell = 0; cell < size(); cell = end(cell)) {
        std::uint64_t const first = size(cell) > 1 ? cells_around(ordering_[cell]) : 0;
        for (vertex_id const v : members(cell).subspan(1))
            if (cell_of(v) != cell || cells_around(v) != first)
                return false;
    }
    return true;
}

void partition::refine(search_graph const& g) {
    if (is_discrete() || (cell_count_ == 1 && is_regular(g)))
        return;
    // Only a neighbor of a cell that can still split is worth a step. After a good first coloring
    // those are few, and otherwise it does not pay to find them.
    bool const takes_all = cell_count_ < size() - size() / 4;
    for (vertex_id cell = 0; cell < size() && !takes_all; cell = end(cell)) {
        for (vertex_id const v : size(cell) > 1 ? members(cell) : std::span<vertex_id const>())
            for (auto const neighbors : {g.successors(v), g.predecessors(v)})
                for (vertex_id const u : neighbors)
                    cells_[cell_of(u)].queued = 1;
    }
    for (vertex_id cell = 0; cell < size(); cell = end(cell))
        if (takes_all || cells_[cell].queued != 0)
            enqueue(cell);
    while (queue_head_ < queue_.size() && !is_discrete())
        split_by<false>(queue_[queue_head_++], g);
    clear_queue();
}

[[gnu::always_inline]] inline void partition::split_off(vertex_id v) {
    vertex_id const cell = cell_of(v);
    vertex_id const last = --cells_[cell].end;
    move(v, last);
    vertices_[v].cell = last;
    cells_[last].end = last + 1;
    splits_.push_back({last, cell});
    ++cell_count_;
    enqueue(last);
}

void partition::individualize(vertex_id v) {
    assert(size(cell_of(v)) > 1);
    split_off(v);
}

std::uint64_t partition::traced_step(search_graph const& g) {
    return split_by<true>(queue_[queue_head_++], g);
}

/// A small splitter's step is a chain of reads that each wait for the one before. The queue tells
/// what comes next, so each link of the chain is fetched a few steps before the next needs it.
void partition::fetch_ahead(adjacency const& g) const {
    if (queue_head_ + 8 >= queue_.size())
        return;
    vertex_id const* const next = &queue_[queue_head_];
    __builtin_prefetch(&ordering_[next[8]]);
    __builtin_prefetch(&cells_[next[8]]);
    __builtin_prefetch(g.successors(ordering_[next[4]]).data());
    // Its predecessors follow, and the loop has no branch that could go wrong.
    vertex_id const v = ordering_[next[1]];
    vertex_id const* const first = g.successors(v).data();
    std::size_t const degree = g.successors(v).size() + g.predecessors(v).size();
    for (std::size_t i = 0; i < 4 && degree != 0; ++i)
        __builtin_prefetch(&vertices_[first[std::min(i, degree - 1)]]);
}

/// Counts each vertex's edges from and to the splitter. Returns how many vertices have any, and
/// lists them in `touched_`.
[[gnu::always_inline]] inline std::size_t partition::count_edges(vertex_id splitter,
                                                                 adjacency const& g) {
    if (size() > 1 << 12)
        fetch_ahead(g);
    edge_counter touch{vertices_.data(), touched_.data()};
    for (vertex_id const v : members(splitter)) {
        auto const successors = g.successors(v);
        if (is_symmetric_) {
            for (vertex_id const u : successors)
                touch(u, backward + 1);
            continue;
        }
        // One loop for both lists, which lie side by side: the end of a short loop is hard to
        // predict.
        std::size_t const degree = successors.size() + g.predecessors(v).size();
        for (std::size_t i = 0; i < degree; ++i)
            touch(successors.data()[i], i < successors.size() ? 1 : backward);
    }
    return touch.size;
}

std::size_t partition::count_edges(vertex_id splitter, dense_graph const& g) {
    edge_counter touch{vertices_.data(), touched_.data()};
    g.count_edges_at(members(splitter), [&](vertex_id u, vertex_id from, vertex_id to) {
        touch(u, from + to * backward);
    });
    return touch.size;
}

template <bool IsTraced>
std::uint64_t partition::split_by(vertex_id splitter, search_graph const& g) {
    cells_[splitter].queued = 0;
    std::size_t const touched_count =
        g.visit([&](auto const& kept) { return count_edges(splitter, kept); });
    vertex_state* const states = vertices_.data();
    vertex_id* const touched = touched_.data();
    std::uint64_t seen = splitter; // A sum, so the order within cells does not show in it.
    std::size_t undecided = 0;
    for (std::size_t i = 0; i < touched_count; ++i) {
        vertex_state& state = states[touched[i]];
        if constexpr (IsTraced)
            seen += mix(state.count * 0x9e3779b97f4a7c15 + state.cell);
        bool const may_split = size(state.cell) > 1;
        touched[undecided] = touched[i];
        undecided += may_split ? 1 : 0;
        state.count = may_split ? state.count : 0;
    }
    if (!split_off_each({touched, undecided}))
        split_cells_of({touched, undecided});
    return seen;
}

/// Most steps in a sparse graph touch a few vertices, each in another cell, and this does what
/// `split_cells_of` would. For any other step it changes nothing, and returns false.
[[gnu::always_inline]] inline bool partition::split_off_each(std::span<vertex_id const> touched) {
    std::array<vertex_id, 4> by_cell{};
    if (touched.size() > by_cell.size())
        return false;
    for (std::size_t i = 0; i < touched.size(); ++i) {
        vertex_id const cell = cell_of(touched[i]);
        std::size_t place = i;
        for (; place > 0 && cell <= cell_of(by_cell[place - 1]); --place) {
            if (cell == cell_of(by_cell[place - 1]))
                return false;
            by_cell[place] = by_cell[place - 1];
        }
        by_cell[place] = touched[i];
    }
    for (vertex_id const u : std::span(by_cell).first(touched.size())) {
        vertices_[u].count = 0;
        split_off(u);
    }
    return true;
}

void partition::split_cells_of(std::span<vertex_id const> touched) {
    vertex_state* const states = vertices_.data();
    touched_cells_.clear();
    for (vertex_id const u : touched) {
        vertex_id const cell = cell_of(u);
        if (cells_[cell].touched++ == 0)
            touched_cells_.push_back(cell);
        move(u, end(cell) - cells_[cell].touched);
    }
    std::erase_if(touched_cells_, [&](vertex_id cell) {
        auto const all = members(cell);
        bool const stays = cells_[cell].touched == all.size() &&
                           std::all_of(all.begin() + 1, all.end(), [&](vertex_id v) {
                               return states[v].count == states[all[0]].count;
                           });
        if (stays)
            cells_[cell].touched = 0;
        return stays;
    });
    if (touched_cells_.size() > 1)
        std::sort(touched_cells_.begin(), touched_cells_.end());
    for (vertex_id const cell : touched_cells_)
        split(cell);
    for (vertex_id const u : touched)
        states[u].count = 0;
}

/// A majority with one count is set aside first. Whatever is left to compare then ends in a cell of
/// at most half the size, which keeps the sorting within the bound of the whole refinement.
void partition::sort_by_count(vertex_id first, vertex_id end) {
    auto const count = [&](vertex_id v) { return vertices_[v].count; };
    std::span const range(ordering_.data() + first, end - first);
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
        vertices_[ordering_[i]].position = i;
}

/// The untouched vertices come first and keep the cell's name, so they cost nothing.
void partition::split(vertex_id cell) {
    vertex_id const old_end = end(cell);
    vertex_id const first_touched = old_end - cells_[cell].touched;
    cells_[cell].touched = 0;
    if (old_end - first_touched > 1)
        sort_by_count(first_touched, old_end);

    vertex_id part = cell;
    for (vertex_id i = first_touched; i < old_end; ++i) {
        if (i > cell && vertices_[ordering_[i]].count != vertices_[ordering_[i - 1]].count) {
            cells_[part].end = i;
            part = i;
            splits_.push_back({part, cell});
            ++cell_count_;
        }
        vertices_[ordering_[i]].cell = part;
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
    assert(history <= splits_.size());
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
