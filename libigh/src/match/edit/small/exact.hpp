#pragma once

// The exact distance of small graphs, by branch and bound.

#include "match/edit/arc_graph.hpp"
#include "match/edit/effort.hpp"

#include <memory>

namespace igh::detail {

/// What is known of a pair: the distance is at least `lower`, and `images` costs `upper`.
struct bounds {
    std::size_t lower = 0;
    std::size_t upper = SIZE_MAX;
    vertex_images images{};
};

/// Compares one graph, which must outlive it, with any number of others.
class exact_search {
public:
    static constexpr std::size_t max_order = 64;

    explicit exact_search(arc_graph const& g);
    ~exact_search();

    /// Looks for a mapping that costs less than `known.upper` and at most `limit`, and raises
    /// `known.lower` to what it has proved. It leaves graphs that are too large for it alone.
    void tighten(bounds& known, arc_graph const& h, std::size_t limit, effort& allowed);

private:
    struct workspace;
    arc_graph const& g_;
    std::unique_ptr<workspace> workspace_;
};

} // namespace igh::detail
