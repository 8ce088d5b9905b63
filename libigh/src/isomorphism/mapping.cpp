#include <igh/isomorphism/mapping.hpp>

#include <algorithm>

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

    std::vector<edge> images = g.edges;
    for (edge& e : images)
        e = {mapping.at(e.source), mapping.at(e.target)};
    std::vector<edge> expected = h.edges;
    std::sort(images.begin(), images.end());
    std::sort(expected.begin(), expected.end());
    return images == expected;
}

} // namespace igh
