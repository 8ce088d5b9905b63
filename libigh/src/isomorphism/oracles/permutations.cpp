#include <igh/isomorphism/permutations.hpp>

#include <algorithm>
#include <numeric>

namespace igh {

std::optional<vertex_mapping> find_isomorphism_by_permutations(colored_graph const& g,
                                                               colored_graph const& h) {
    check_edges(g);
    check_edges(h);
    std::size_t const n = g.order();
    if (n != h.order() || g.edges.size() != h.edges.size())
        return std::nullopt;
    if (n > 12)
        throw limit_error("trying all permutations is limited to 12 vertices, not " +
                          std::to_string(n) + "; use VF2");

    auto const matrix_of = [n](colored_graph const& graph) {
        std::vector<std::size_t> matrix(n * n);
        for (auto const [source, target] : graph.edges)
            ++matrix[source * n + target];
        return matrix;
    };
    auto const g_matrix = matrix_of(g);
    auto const h_matrix = matrix_of(h);

    vertex_mapping p(n);
    std::iota(p.begin(), p.end(), 0);
    auto const keeps_colors = [&] {
        return std::equal(g.colors.begin(), g.colors.end(), p.begin(),
                          [&](color const& c, vertex_id image) { return c == h.colors[image]; });
    };
    auto const keeps_edge = [&](edge e) {
        return g_matrix[e.source * n + e.target] == h_matrix[p[e.source] * n + p[e.target]];
    };
    for (bool more = true; more; more = std::next_permutation(p.begin(), p.end()))
        if (keeps_colors() && std::all_of(g.edges.begin(), g.edges.end(), keeps_edge))
            return p;
    return std::nullopt;
}

} // namespace igh
