#pragma once

#include "dense_graph.hpp"

#include <igh/graph/adjacency.hpp>

#include <utility>

namespace igh::detail {

/// A graph as canonical labeling reads it: an `adjacency`, or a `dense_graph` where that pays. The
/// members that they have in common mean the same here. It serves one thread at a time.
class search_graph {
public:
    search_graph() = default;
    explicit search_graph(adjacency lists) : lists_(std::move(lists)) {}

    /// Throws as check_edges does.
    void assign(colored_graph const& g) {
        is_dense_ = g.edges.size() >> 31 == 0 && rows_.assign(g.order(), g.edges);
        if (!is_dense_)
            lists_.assign(g);
    }

    void assign(std::size_t order, std::span<edge const> edges) {
        is_dense_ = rows_.assign(order, edges);
        if (!is_dense_)
            lists_.assign(order, edges);
    }

    /// Null unless the graph is kept as rows of bits.
    dense_graph const* dense() const { return is_dense_ ? &rows_ : nullptr; }

    /// Calls `use` with whichever of the two holds the graph, so that a hot loop need not ask.
    template <class Use>
    decltype(auto) visit(Use use) const {
        return is_dense_ ? use(rows_) : use(lists_);
    }

    std::size_t order() const { return is_dense_ ? rows_.order() : lists_.order(); }
    std::size_t edge_count() const { return is_dense_ ? rows_.edge_count() : lists_.edge_count(); }

    std::size_t out_degree(vertex_id v) const {
        return is_dense_ ? rows_.out_degree(v) : lists_.successors(v).size();
    }
    std::size_t in_degree(vertex_id v) const {
        return is_dense_ ? rows_.in_degree(v) : lists_.predecessors(v).size();
    }

    std::span<vertex_id const> successors(vertex_id v) const {
        if (is_dense_) [[unlikely]]
            return rows_.successors(v);
        return lists_.successors(v);
    }
    std::span<vertex_id const> predecessors(vertex_id v) const {
        if (is_dense_) [[unlikely]]
            return rows_.predecessors(v);
        return lists_.predecessors(v);
    }

private:
    bool is_dense_ = false;
    adjacency lists_;
    dense_graph rows_;
};

} // namespace igh::detail
