#include "sparse_automorphism.hpp"

#include <igh/digest/mix.hpp>

#include <algorithm>
#include <cassert>

namespace igh::detail {

sparse_automorphism::sparse_automorphism(search_graph const& g, std::vector<vertex_id> const& leaf)
    : g_(g), leaf_(leaf), leaf_position_(g.order()), place_(g.order()), moved_around_(g.order()) {
    for (vertex_id i = 0; i < leaf.size(); ++i)
        leaf_position_[leaf[i]] = i;
}

void sparse_automorphism::include(vertex_id v) {
    if (place_[v] == 0) {
        moved_.push_back(v);
        place_[v] = static_cast<vertex_id>(moved_.size());
    }
}

/// A vertex that is in different cells on the two sides is in a new cell on one of them. Returns
/// false if so many move that a leaf would cost no more.
bool sparse_automorphism::find_the_moved(partition const& cells, std::size_t history) {
    for (; history < cells.history(); ++history) {
        vertex_id const cell = cells.cell_made_at(history);
        for (vertex_id i = cell; i < cells.end(cell); ++i) {
            if (cells.cell_of(leaf_[i]) != cell)
                include(leaf_[i]);
            if (vertex_id const v = cells.ordering()[i];
                leaf_position_[v] - cell >= cells.size(cell))
                include(v);
        }
        if (moved_.size() > g_.order() / 2)
            return false;
    }
    return true;
}

/// A vertex most of whose neighbors move may have to move too, though it stays in its cell.
void sparse_automorphism::take_in_the_surrounded() {
    std::vector<vertex_id> counted;
    for (std::size_t i = 0; i < moved_.size(); ++i) { // It grows meanwhile.
        for (auto const neighbors : {g_.successors(moved_[i]), g_.predecessors(moved_[i])}) {
            for (vertex_id const u : neighbors) {
                if (place_[u] != 0)
                    continue;
                if (moved_around_[u]++ == 0)
                    counted.push_back(u);
                if (2 * std::size_t{moved_around_[u]} > g_.out_degree(u) + g_.in_degree(u))
                    include(u);
            }
        }
    }
    for (vertex_id const u : counted)
        moved_around_[u] = 0;
}

void sparse_automorphism::describe_the_moved() {
    fixed_neighbors_.clear();
    edges_.clear();
    for (vertex_id i = 0; i < moved_.size(); ++i) {
        std::uint64_t sum = 0;
        for (vertex_id const u : g_.successors(moved_[i])) {
            if (place_[u] != 0)
                edges_.push_back({i, place_[u] - 1});
            else
                sum += mix(u);
        }
        for (vertex_id const u : g_.predecessors(moved_[i]))
            sum += place_[u] == 0 ? mix(~std::uint64_t{u}) : 0;
        fixed_neighbors_.push_back(sum);
    }
    among_the_moved_.assign(moved_.size(), edges_);
}

/// Refines, and makes any choice that is left. Where the choices are alike, both sides agree.
template <class CellOf>
std::vector<vertex_id> sparse_automorphism::in_some_order(CellOf cell_of) {
    std::vector<vertex_id> ordering(moved_.size());
    std::iota(ordering.begin(), ordering.end(), 0);
    auto const keys = sort_(
        ordering, [&](vertex_id i) { return mix(fixed_neighbors_[i] + cell_of(moved_[i])); },
        [](vertex_id, vertex_id) { return false; });
    std::ranges::transform(keys, ordering.begin(), &hash_sort::keyed::vertex);
    cells_.assign(ordering, [&](vertex_id i) { return keys[i].hash != keys[i - 1].hash; });
    cells_.refine(among_the_moved_);
    for (vertex_id cell = 0; !cells_.is_discrete(); ++cell) {
        while (cells_.size(cell) > 1) {
            cells_.individualize(cells_.ordering()[cell]);
            while (cells_.step(among_the_moved_)) {
            }
        }
    }
    return cells_.ordering();
}

std::vector<edge> sparse_automorphism::guess(partition const& cells, std::size_t history) {
    assert(moved_.empty() && history <= cells.history());
    std::vector<edge> moves;
    if (find_the_moved(cells, history)) {
        take_in_the_surrounded();
        auto const cell_on_the_path = [&](vertex_id v) {
            return cells.cell_of(cells.ordering()[leaf_position_[v]]);
        };
        describe_the_moved();
        auto const from = in_some_order(cell_on_the_path);
        auto const to = in_some_order([&](vertex_id v) { return cells.cell_of(v); });
        for (std::size_t i = 0; i < moved_.size(); ++i) {
            edge const move{moved_[from[i]], moved_[to[i]]};
            if (cell_on_the_path(move.source) != cells.cell_of(move.target)) {
                moves.clear();
                break;
            }
            if (move.source != move.target)
                moves.push_back(move);
        }
    }
    for (vertex_id const v : moved_)
        place_[v] = 0;
    moved_.clear();
    return moves;
}

} // namespace igh::detail
