// The pin of `exact` has small graphs only. These reach the code for long, wide and dense ones.

#include "support/test.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/isomorphism/canonical.hpp>
#include <igh/study/families.hpp>

#include <fstream>
#include <map>

using namespace igh;
using namespace igh::test;

namespace {

/// Paths of many lengths, which fork, join, and at last run into a cycle.
colored_graph braid(unsigned order, random_engine& random) {
    colored_graph g = path(order);
    for (vertex_id v = 0; v + 3000 < order; v += 1 + random() % 900) {
        g.colors[v] = 1;
        g.edges.push_back({v, v + 1 + static_cast<vertex_id>(random() % 2000)});
    }
    g.edges.push_back({order - 1, order - 500});
    return disjoint_union(g, path(order / 8));
}

colored_graph forest() {
    random_engine random(3);
    colored_graph g;
    for (unsigned i = 0; i < 100; ++i) {
        colored_graph const tree = random_symmetric_tree(1 + i % 5, random);
        g = disjoint_union(disjoint_union(std::move(g), tree), tree);
    }
    return g;
}

std::map<std::string, colored_graph> released_specimens() {
    random_engine random(1);
    return {{"braid", braid(150000, random)},
            {"random-dag", random_dag(30000, 60000, 3, random)},
            {"dense-multigraph", random_multigraph(60, 2000, 2, random)},
            {"regular", random_regular(300, 3, random)},
            {"lift", random_lift(random_lift(random_regular(12, 3, random), 4, random), 3, random)},
            {"blocks", residual_blocks(500)},
            {"tree", binary_tree(8)},
            {"forest", forest()},
            {"jobs", job_grid(40, 9)},
            {"paley", paley_graph(101)},
            {"paley-dag", as_dag(paley_graph(29))},
            {"plane", projective_plane(7)},
            {"cfi", cfi_pair(moebius_ladder(25))[1]},
            {"biregular", random_biregular_graph({30, 30, 15}, 1)},
            {"strongly-regular", disjoint_union(as_dag(rook_graph()), as_dag(shrikhande_graph()))}};
}

} // namespace

BOOST_AUTO_TEST_SUITE(isomorphism)

BOOST_AUTO_TEST_CASE(released_forms_of_large_and_hard_graphs_have_not_changed) {
    std::map<std::string, std::string> pins;
    std::ifstream file(data_file("pinned_forms.txt"));
    for (std::string name; file >> name;)
        file >> pins[name];
    random_engine random(2);
    canonizer labeler;
    for (auto const& [name, g] : released_specimens()) {
        std::string const digest = digest_128(labeler.code(shuffled(g, random)));
        BOOST_CHECK_MESSAGE(digest == pins[name], name << " has the form " << digest);
        BOOST_CHECK_MESSAGE(relabel(g, labeler.label(g).position) == labeler.form(g), name);
    }
}

BOOST_AUTO_TEST_SUITE_END()
