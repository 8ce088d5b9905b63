#include <igh/bgl.hpp>
#include <igh/invariant/registry.hpp>
#include <igh/study/adversary.hpp>
#include <igh/study/conformance.hpp>
#include <igh/study/verification.hpp>

#include <iostream>
#include <set>

// Each edge, as the color and the degree of its two ends.
std::string edge_types(igh::colored_graph const& graph) {
    igh::graph_view const g(graph);
    auto const type = [&](igh::vertex_id v) {
        return repr(graph.colors[v]) + '/' + std::to_string(degree(v, g));
    };
    std::multiset<std::string> types;
    for (auto const e : boost::make_iterator_range(edges(g)))
        types.insert(type(source(e, g)) + '>' + type(target(e, g)));
    std::string value = "edges";
    for (std::string const& each : types)
        value += ' ' + each;
    return value;
}

int main() {
    igh::register_invariant({.name = "edge-types"}, edge_types);
    igh::any_invariant const f = igh::make_invariant("edge-types");

    auto const broken = igh::find_nonconformity(f);
    std::cout << (broken ? broken->problem : "it is an invariant") << '\n';
    auto const total = igh::verify({.max_vertices = 5}, f).total;
    std::cout << "it loses " << total.lost() << " of " << total.classes << " classes\n";
    if (auto const pair = igh::find_counterexample(f))
        std::cout << "it confuses two cells of " << pair->back().order() << " vertices\n";
}
