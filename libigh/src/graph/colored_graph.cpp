#include <igh/graph/colored_graph.hpp>
#include <igh/graph/encoding.hpp>

#include <algorithm>

namespace igh {

std::size_t hash_value(colored_graph const& g) {
    std::string bytes;
    encode_graph(bytes, g);
    return std::hash<std::string>()(bytes);
}

colored_graph relabel(colored_graph const& g, std::vector<vertex_id> const& position) {
    colored_graph moved;
    moved.colors.resize(g.order());
    for (std::size_t v = 0; v < g.order(); ++v)
        moved.colors.at(position.at(v)) = g.colors[v];
    moved.edges.reserve(g.edges.size());
    for (auto const [source, target] : g.edges)
        moved.edges.push_back({position.at(source), position.at(target)});
    std::sort(moved.edges.begin(), moved.edges.end());
    return moved;
}

} // namespace igh
