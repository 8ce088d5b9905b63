#include <igh/graph/adjacency.hpp>
#include <igh/invariant/registered.hpp>

#include <set>

namespace igh {

struct degree_sequence {
    static constexpr invariant_info info{
        .name = "degrees", .power = "colors with degrees", .cost = "O(m + n log n)"};

    std::string operator()(colored_graph const& g) const {
        adjacency const around(g);
        std::multiset<std::string> vertices;
        for (vertex_id v = 0; v < g.order(); ++v)
            vertices.insert(std::to_string(around.predecessors(v).size()) + '>' +
                            repr(g.colors[v]) + '>' + std::to_string(around.successors(v).size()));
        std::string value = std::to_string(g.order());
        for (std::string const& vertex : vertices)
            value += ',' + vertex;
        return value;
    }
};

template any_invariant registered<degree_sequence>();

} // namespace igh
