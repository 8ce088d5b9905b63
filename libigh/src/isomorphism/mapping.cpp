#include <igh/graph/adjacency.hpp>
#include <igh/isomorphism/mapping.hpp>

#include <algorithm>
#include <tuple>

namespace igh {

bool is_isomorphism(colored_graph const& g, colored_graph const& h, vertex_mapping const& mapping) {
    if (g.order() != h.order() || mapping.size() != g.order())
        return false;
    std::vector<bool> taken(h.order());
    for (std::size_t v = 0; v < g.order(); ++v) {
        vertex_id const image = mapping[v];
        if (image >= h.order() || taken[image] || g.colors[v] != h.colors[image])
            return false;
        taken[image] = true;
    }

    adjacency const in_g(g);
    adjacency const in_h(h);
    std::vector<std::int64_t> unmet(h.order()); // Edges from one vertex to each.
    for (vertex_id v = 0; v < g.order(); ++v) {
        for (vertex_id const target : in_g.successors(v))
            ++unmet[mapping[target]];
        for (vertex_id const target : in_h.successors(mapping[v]))
            if (--unmet[target] < 0)
                return false;
        if (in_g.successors(v).size() != in_h.successors(mapping[v]).size())
            return false;
    }
    return true;
}

bool detail::extends_to_isomorphism(colored_graph const& g, colored_graph const& h,
                                    vertex_mapping mapping) {
    if (g.order() != h.order())
        return false;
    // Sorted by their ends and labels, the edges of the two graphs correspond if anything does.
    std::size_t const own = mapping.size();
    auto const labeled_edges = [&](colored_graph const& graph, auto const& image) {
        std::vector<std::tuple<edge, color, vertex_id>> list;
        for (auto v = static_cast<vertex_id>(own); v < graph.order(); ++v)
            list.emplace_back(edge{}, graph.colors[v], v);
        for (auto const [source, target] : graph.edges) {
            if (target >= own)
                std::get<edge>(list[target - own]).source = image(source);
            else if (source >= own)
                std::get<edge>(list[source - own]).target = image(target);
        }
        std::sort(list.begin(), list.end());
        return list;
    };
    auto const in_g = labeled_edges(g, [&](vertex_id v) { return mapping.at(v); });
    auto const in_h = labeled_edges(h, [](vertex_id v) { return v; });
    mapping.resize(g.order());
    for (std::size_t e = 0; e < in_g.size(); ++e)
        mapping[std::get<vertex_id>(in_g[e])] = std::get<vertex_id>(in_h[e]);
    return is_isomorphism(g, h, mapping);
}

} // namespace igh
