#pragma once

#include "tasks.hpp"

#include <igh/graph/adjacency.hpp>

#include <vector>

namespace igh::lanes {

/// Algorithm 1's rounds for one small graph, a vertex in each lane. There is no other graph to
/// fill a layout with, so each message is put together on its own and may have any length.
class single_graph {
public:
    explicit single_graph(kernel const& k) : kernel_(&k) {}

    /// `initial(v, in_degree, out_degree)` gives the value that a vertex starts with.
    template <class Initial>
    std::array<char, 32> hash(colored_graph const& g, Initial initial) {
        prepare(g);
        for (vertex_id v = 0; v < g.order(); ++v)
            values_[v] = initial(v, static_cast<std::uint32_t>(around_.predecessors(v).size()),
                                 static_cast<std::uint32_t>(around_.successors(v).size()));
        return iterate();
    }

private:
    void prepare(colored_graph const& g);
    std::array<char, 32> iterate();
    char* put_sorted(char* text, std::span<vertex_id const> vertices, std::string_view separator);

    kernel const* kernel_;
    adjacency around_;
    std::vector<value> values_;
    std::vector<value> digits_; // As text: the first halves of all values, then the second.
    std::vector<value> text_;
    std::vector<std::uint32_t> starts_;
    std::vector<std::uint32_t> blocks_;
    std::vector<vertex_id> everyone_;
    std::vector<vertex_id> sorted_;
};

} // namespace igh::lanes
