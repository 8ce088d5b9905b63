#pragma once

// nauty, Traces and bliss, as oracles for tests and as peers in benchmarks. They take no parallel
// edges. Each class converts a graph when it is made, so that a benchmark can leave that out of
// their time.

#include <igh/graph/colored_graph.hpp>

#include <memory>
#include <vector>

namespace bliss {
class AbstractGraph;
}

namespace igh::test {

/// nauty's `lab` and `ptn` for the colors in ascending order.
struct color_classes {
    explicit color_classes(colored_graph const& g);

    std::vector<int> row;
    std::vector<int> continues;
};

/// An undirected graph with the same isomorphisms. Each vertex keeps its number, and gets one more
/// for its edges out and one for its edges in. nauty refines digraphs weakly, so on hard ones this
/// is far quicker.
colored_graph as_undirected(colored_graph const& g);

class dense_nauty {
public:
    struct result {
        std::vector<unsigned long> form; ///< Rows of bits.
        std::vector<int> orbit;          ///< The least vertex of each one's orbit.
        double group_order = 0;
        std::vector<int> row;
        std::vector<int> continues;
    };

    explicit dense_nauty(colored_graph const& g, bool is_directed = true);

    /// Reuses the memory of `out`.
    void run(result& out);

private:
    color_classes classes_;
    bool is_directed_;
    int words_;
    std::vector<unsigned long> rows_;
};

class sparse_nauty {
public:
    explicit sparse_nauty(colored_graph const& g);

    /// The invariant is nauty's default for digraphs; small ones are quicker without.
    enum class mode { undirected, directed, directed_with_invariant, traces };

    /// Computes the labeling, the orbits and the canonical graph, whose lists `sorts_form` makes
    /// comparable. Returns the decimal logarithm of the group's order.
    double run(mode how, bool sorts_form = false);

private:
    color_classes classes_;
    std::vector<std::size_t> starts_;
    std::vector<int> degrees_;
    std::vector<int> targets_;
};

class bliss_graph {
public:
    /// Which cell bliss splits: the first largest, or of those with the most joins the smallest or
    /// the largest.
    enum class heuristic { fl, fsm, flm };

    /// An undirected graph has each edge both ways.
    explicit bliss_graph(colored_graph const& g, bool is_directed = true,
                         heuristic choice = heuristic::flm);

    /// Computes the labeling and the orbits, and with `makes_form` the canonical graph in place of
    /// the orbits. Returns the order of the group.
    long double run(bool makes_form = true);

private:
    std::shared_ptr<bliss::AbstractGraph> graph_;
};

} // namespace igh::test
