#pragma once

// A graph with many edges as rows of bits, which is how dense nauty keeps one (McKay, 1981). One
// word stands for 64 entries of a list of neighbors, so the lists are made only on demand.

#include <igh/graph/colored_graph.hpp>

#include <bit>
#include <span>

namespace igh::detail {

class dense_graph {
public:
    using word = std::uint64_t;

    dense_graph() = default;
    dense_graph(dense_graph const&) = delete; // It points into itself.
    dense_graph& operator=(dense_graph const&) = delete;
    ~dense_graph() = default;

    /// Returns false if the graph is small or sparse, has parallel edges, or names a missing
    /// vertex. Then nothing but `assign` may be called.
    bool assign(std::size_t order, std::span<edge const> edges);

    std::size_t order() const { return vertices_.size(); }
    std::size_t edge_count() const { return edge_count_; }
    bool is_symmetric() const { return is_symmetric_; }
    std::size_t out_degree(vertex_id v) const { return vertices_[v].out_degree; }
    std::size_t in_degree(vertex_id v) const { return vertices_[v].in_degree; }

    /// As in `adjacency`.
    std::span<vertex_id const> successors(vertex_id v) const {
        return {lists_of(v), out_degree(v)};
    }
    std::span<vertex_id const> predecessors(vertex_id v) const {
        return {lists_of(v) + out_degree(v), in_degree(v)};
    }

    /// Whether a pass over all rows costs less than one over the lists of so many vertices.
    bool rows_beat_lists_of(std::size_t vertices) const {
        return vertices * edge_count() > order() * order() * words_;
    }

    /// Counts the edges at a set of vertices. A call `add(v, from, to)` reports `from` more edges
    /// from the set to v, and `to` more from v to the set. The two are never both 0.
    template <class Add>
    void count_edges_at(std::span<vertex_id const> set, Add add) const {
        if (!rows_beat_lists_of(set.size())) {
            vertex_id const back = is_symmetric_ ? 1 : 0;
            for (vertex_id const v : set) {
                for_each_bit(row(targets_, v), [&](vertex_id u) { add(u, 1, back); });
                if (!is_symmetric_)
                    for_each_bit(row(sources_, v), [&](vertex_id u) { add(u, 0, 1); });
            }
            return;
        }
        members_.assign(words_, 0);
        for (vertex_id const v : set)
            members_[v / 64] |= word{1} << v % 64;
        for (vertex_id v = 0; v < order(); ++v) {
            vertex_id const from = common_bits(row(sources_, v), members_);
            vertex_id const to = is_symmetric_ ? from : common_bits(row(targets_, v), members_);
            if ((from | to) != 0)
                add(v, from, to);
        }
    }

    /// Whether the permutation that takes each v to `image[v]` keeps the edges.
    bool is_kept_by(std::span<vertex_id const> image) const;

    /// In a symmetric graph: of how many neighbors v has in common with each vertex, and of how
    /// many cliques of four there are on each triangle at v. Neither depends on the numbering.
    std::uint64_t hash_of_common_neighbors(vertex_id v) const;
    std::uint64_t hash_of_cliques(vertex_id v) const;

private:
    template <class Visit>
    static void for_each_bit(std::span<word const> bits, Visit visit) {
        for (vertex_id w = 0; w < bits.size(); ++w)
            for (word rest = bits[w]; rest != 0; rest &= rest - 1)
                visit(64 * w + static_cast<vertex_id>(std::countr_zero(rest)));
    }

    /// How many bits both rows have. Without a popcount instruction in the baseline CPU,
    /// std::popcount would be a library call.
    static vertex_id common_bits(std::span<word const> a, std::span<word const> b) {
        word count = 0;
        for (std::size_t i = 0; i < a.size(); ++i) {
            word x = a[i] & b[i];
            x -= x >> 1 & 0x5555555555555555;
            x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
            count += ((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
        }
        return static_cast<vertex_id>(count);
    }

    std::span<word const> row(std::vector<word> const& matrix, vertex_id v) const {
        return {matrix.data() + v * words_, words_};
    }
    vertex_id const* lists_of(vertex_id v) const {
        return vertices_[v].lists != nullptr ? vertices_[v].lists : make_lists_of(v);
    }
    vertex_id const* make_lists_of(vertex_id v) const;

    // Both matrices are padded to whole squares of 64 by 64 bits.
    std::size_t words_ = 0;     // In a row.
    std::vector<word> targets_; // Bit u of row v is the edge v -> u.
    std::vector<word> sources_; // The transpose.
    bool is_symmetric_ = false;
    std::size_t edge_count_ = 0;

    struct vertex {
        vertex_id out_degree;
        vertex_id in_degree;
        mutable vertex_id const* lists = nullptr;
    };
    std::vector<vertex> vertices_;

    // The lists in the order of demand. Room for all is reserved, so none moves.
    mutable std::vector<vertex_id> neighbors_;
    mutable std::vector<word> members_; // The set of `count_edges_at`, as a row.
};

} // namespace igh::detail
