#include <igh/bgl.hpp>
#include <igh/invariant/registry.hpp>
#include <igh/study/conformance.hpp>
#include <igh/study/verification.hpp>

#include <iostream>
#include <set>

// 1. Write the invariant on BGL's concepts: each edge, as the color and the degree of its two ends.
template <igh::bidirectional_graph Graph>
std::string edge_types(Graph const& g) {
    auto const type = [&](igh::vertex_of<Graph> v) {
        return igh::repr(get(boost::vertex_color, g, v)) + '/' +
               std::to_string(in_degree(v, g) + out_degree(v, g));
    };
    std::multiset<std::string> types;
    for (auto const v : igh::vertex_list(g))
        for (auto const e : boost::make_iterator_range(out_edges(v, g)))
            types.insert(type(v) + '>' + type(target(e, g)));
    std::string value = "edges";
    for (std::string const& each : types)
        value += ' ' + each;
    return value;
}

int main() {
    // 2. Register it, and check that it is an invariant.
    igh::any_invariant const f =
        igh::register_invariant({.name = "edge-types"}, [](igh::colored_graph const& g) {
            return edge_types(igh::graph_view(g));
        });
    auto const broken = igh::find_nonconformity(f);
    std::cout << (broken ? broken->problem : "it is an invariant") << '\n';

    // 3. Score it on all cells of up to five vertices.
    igh::verification const score =
        igh::verify({.max_vertices = 5}, f, {.how = igh::method::orderly});
    std::cout << "it loses " << score.total.lost() << " of " << score.total.classes << " classes\n";

    // 4. Print the smallest two cells that it confuses.
    for (auto const& member : std::span(score.groups.at(0).graphs).first(2)) {
        igh::small_graph const cell = member;
        std::cout << "colors";
        for (auto const v : igh::vertex_list(cell))
            std::cout << ' ' << cell.colors.at(v);
        std::cout << ", edges";
        for (auto const e : boost::make_iterator_range(edges(cell)))
            std::cout << ' ' << e.source << '>' << e.target;
        std::cout << '\n';
    }
}
