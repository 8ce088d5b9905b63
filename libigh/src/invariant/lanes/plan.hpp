#pragma once

#include "tasks.hpp"

#include <igh/graph/colored_graph.hpp>

#include <map>
#include <utility>
#include <vector>

namespace igh::lanes {

/// Lays out the vertices of many graphs of one order on vector lanes, and runs Algorithm 1 on them.
///
/// Vertices with equal degrees have messages with equal layouts, so they go into one bucket, and a
/// bucket is cut into tasks. Graphs that differ only in color are added as copies of one shape; the
/// copies of a vertex lie side by side.
class plan {
public:
    struct shape_vertex {
        std::uint32_t in_degree = 0;
        std::uint32_t out_degree = 0;
        std::uint32_t bucket = 0;
        std::uint32_t rank = 0; ///< Of its first copy, within the bucket.
    };

    explicit plan(kernel const& k) : kernel_(&k) {}

    /// Starts afresh, for graphs of `order` > 0 vertices.
    void reset(std::size_t order);
    void add_shape(std::span<edge const> edges, std::uint32_t copies);

    std::size_t graphs() const { return graphs_; }
    std::size_t size() const { return graphs_ * order_ + edges_.size(); }

    /// Returns the hash of each graph, in the order of adding. `initial(graph, v, shape_vertex)`
    /// gives the value that a vertex starts with.
    template <class Initial>
    std::span<value const> run(Initial initial) {
        lay_out();
        std::size_t first = 0;
        shape_vertex const* v = vertices_.data();
        for (shape const& s : shapes_) {
            for (vertex_id id = 0; id < order_; ++id, ++v) {
                value* const copies = values_.data() + places_ + place(*v);
                for (std::size_t copy = 0; copy < s.copies; ++copy)
                    copies[copy] = initial(first + copy, id, *v);
            }
            first += s.copies;
        }
        return iterate();
    }

private:
    struct shape {
        std::size_t edges_end;
        std::uint32_t copies;
    };

    struct bucket {
        std::uint32_t in_degree;
        std::uint32_t out_degree;
        std::uint32_t size = 0; // Rounded up to whole vectors by lay_out.
        std::uint32_t first_value = 0;
        std::uint32_t first_source = 0;
    };

    std::uint32_t place(shape_vertex const& v) const {
        return buckets_[v.bucket].first_value + v.rank;
    }
    std::uint32_t bucket_for(std::uint32_t in_degree, std::uint32_t out_degree);
    void lay_out();
    void connect(bucket const& lists);
    void cut_into_tasks(bucket const& b);
    void first_round_without_repeats();
    std::span<value const> iterate();

    kernel const* kernel_;
    std::size_t order_ = 0;
    std::size_t graphs_ = 0;
    std::vector<shape> shapes_;
    std::vector<shape_vertex> vertices_;
    std::vector<edge> edges_;

    std::vector<bucket> buckets_;
    /// Buckets by total degree and in-degree: tasks that run together should be equally long.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> by_degree_;
    std::array<std::array<std::uint32_t, 16>, 16> by_low_degree_{}; // The bucket plus 1, or 0.

    std::vector<task> tasks_; // Those of a round, then those of the final lists.
    std::size_t round_tasks_ = 0;
    std::size_t longest_ = 0;
    std::vector<std::uint32_t> sources_;
    std::vector<std::uint32_t> next_source_;
    std::size_t places_ = 0;
    std::vector<value>
        values_; // Three times the places: a workspace, the values, and the next ones.
    std::vector<task> first_tasks_;
    std::vector<std::uint32_t> first_sources_, originals_;
    std::vector<scratch_word> scratch_;
};

} // namespace igh::lanes
