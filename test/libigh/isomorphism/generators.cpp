// The generators of the automorphism group, and the group's order where edges have labels.

#include "support/test.hpp"

#include <igh/igh.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <map>
#include <numeric>

using namespace igh;
using namespace igh::test;

namespace {

vertex_mapping identity(std::size_t order) {
    vertex_mapping p(order);
    std::iota(p.begin(), p.end(), 0);
    return p;
}

/// A permutation group as a chain of stabilizers, by the algorithm of Schreier and Sims. Level k
/// has the permutations that fix the vertices below k.
class stabilizer_chain {
public:
    explicit stabilizer_chain(std::size_t order) : levels_(order) {
        for (vertex_id k = 0; k < order; ++k)
            levels_[k].way_to[k] = identity(order);
    }

    void add(vertex_mapping const& p, vertex_id k = 0) {
        if (contains(p, k))
            return;
        levels_[k].generators.push_back(p);
        for (auto const& [image, way] : std::map(levels_[k].way_to))
            visit(then(way, p), k);
    }

    big_integer order() const {
        big_integer product = 1;
        for (level const& each : levels_)
            product *= each.way_to.size();
        return product;
    }

private:
    static vertex_mapping then(vertex_mapping first, vertex_mapping const& second) {
        for (vertex_id& v : first)
            v = second[v];
        return first;
    }

    /// What is left of `p` once its image of k is taken back to k.
    vertex_mapping rest_of(vertex_mapping const& p, vertex_id k) const {
        vertex_mapping const& way = levels_[k].way_to.at(p[k]);
        vertex_mapping back(p.size());
        for (vertex_id v = 0; v < p.size(); ++v)
            back[way[v]] = v;
        return then(p, back);
    }

    bool contains(vertex_mapping const& p, vertex_id k) const {
        return k == p.size() ||
               (levels_[k].way_to.contains(p[k]) && contains(p[k] == k ? p : rest_of(p, k), k + 1));
    }

    void visit(vertex_mapping const& p, vertex_id k) {
        if (!levels_[k].way_to.emplace(p[k], p).second)
            return add(rest_of(p, k), k + 1);
        for (vertex_mapping const& generator : levels_[k].generators)
            visit(then(p, generator), k);
    }

    struct level {
        std::map<vertex_id, vertex_mapping> way_to;
        std::vector<vertex_mapping> generators;
    };
    std::vector<level> levels_;
};

/// Also checks that each generator is an automorphism, and lists just the vertices that it moves.
big_integer generated_order(colored_graph const& g, form_kind form = form_kind::standard) {
    stabilizer_chain group(g.order());
    for (auto const& moves : automorphism_generators(g, {.form = form})) {
        BOOST_CHECK(!moves.empty());
        vertex_mapping p = identity(g.order());
        for (auto const& [v, image] : moves) {
            BOOST_CHECK_NE(v, image);
            p.at(v) = image;
        }
        BOOST_REQUIRE(is_isomorphism(g, g, p));
        group.add(p);
    }
    return group.order();
}

struct wire {
    int kind = 0;
};

using labeled =
    boost::adjacency_list<boost::listS, boost::listS, boost::undirectedS, boost::no_property, wire>;

auto kinds(labeled const& g) {
    return with_edge_colors(no_colors(), get(&wire::kind, g));
}

} // namespace

BOOST_AUTO_TEST_SUITE(generators)

BOOST_AUTO_TEST_CASE(they_generate_the_groups_of_known_order) {
    BOOST_CHECK_EQUAL(generated_order({}), 1);
    BOOST_CHECK_EQUAL(generated_order(path(30)), 1);
    BOOST_CHECK_EQUAL(generated_order(rook_graph()), 1152);
    BOOST_CHECK_EQUAL(generated_order(shrikhande_graph()), 192);
    BOOST_CHECK_EQUAL(generated_order(paley_graph(29)), 29 * 14);
    BOOST_CHECK_EQUAL(generated_order(projective_plane(3)), 5616);
    BOOST_CHECK_EQUAL(generated_order(residual_blocks(7)), 5040);
    BOOST_CHECK_EQUAL(generated_order(job_grid(5, 4)), 120 * 24);
    BOOST_CHECK_EQUAL(generated_order(disjoint_union(rook_graph(), rook_graph())), 2 * 1152 * 1152);
    BOOST_CHECK_EQUAL(generated_order(disjoint_union(path(90), rook_graph()), form_kind::fast),
                      1152);
}

BOOST_AUTO_TEST_CASE(they_generate_the_whole_group_of_random_graphs) {
    random_engine random(3);
    for (unsigned i = 0; i < 400; ++i) {
        colored_graph const base = random_multigraph(1 + i % 5, i % 7, 2, random);
        for (colored_graph const& g : {random_lift(random_lift(base, 2, random), 1 + i % 3, random),
                                       random_symmetric_tree(1 + i % 2, random)})
            BOOST_CHECK_EQUAL(generated_order(shuffled(g, random),
                                              i % 2 == 0 ? form_kind::fast : form_kind::standard),
                              group_order(label_canonically(g)));
    }
}

BOOST_AUTO_TEST_CASE(a_double_edge_with_labels_has_two_symmetries) {
    labeled g(2);
    auto const list = vertex_list(g);
    add_edge(list[0], list[1], g);
    add_edge(list[0], list[1], g);
    BOOST_CHECK_EQUAL(group_order(label_canonically(g, kinds(g))), 2);
    vertex_moves<vertex_of<labeled>> const exchange{{list[0], list[1]}, {list[1], list[0]}};
    BOOST_CHECK(automorphism_generators(g, kinds(g)) == std::vector(1, exchange));
}

BOOST_AUTO_TEST_CASE(with_labels_the_order_is_that_of_a_brute_force_on_the_own_vertices) {
    random_engine random(4);
    for (unsigned i = 0; i < 300; ++i) {
        labeled g(1 + i % 4);
        auto const list = vertex_list(g);
        for (auto const [u, v] : random_multigraph(1 + i % 4, i % 5, 1, random).edges)
            for (auto copies = 1 + random() % 4; copies > 0; --copies)
                add_edge(list[u], list[v], {random() % 5 == 0 ? 1 : 0}, g);
        unsigned symmetries = 0;
        vertex_mapping p = identity(list.size());
        do {
            vertex_pairs<labeled, labeled> pairs;
            pairs.reserve(list.size());
            for (vertex_id v = 0; v < list.size(); ++v)
                pairs.emplace_back(list[v], list[p[v]]);
            symmetries += is_isomorphism(g, kinds(g), g, kinds(g), pairs) ? 1 : 0;
        } while (std::next_permutation(p.begin(), p.end()));
        BOOST_CHECK_EQUAL(group_order(label_canonically(g, kinds(g))), symmetries);
    }
}

BOOST_AUTO_TEST_SUITE_END()
