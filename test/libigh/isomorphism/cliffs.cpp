// Families on which a plain search takes exponential or quadratic time. The bounds on the counters
// are a few times what the search takes, and far below what it would without the shortcut.

#include "isomorphism/general_form.hpp"
#include "isomorphism/passing_form.hpp"
#include "support/edits.hpp"
#include "support/lookalikes.hpp"
#include "support/peers.hpp"
#include "support/test.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/isomorphism/group_order.hpp>

#include <cmath>

using namespace igh;
using namespace igh::test;
using igh::detail::passing_form;
using igh::detail::search_counters;

namespace {

/// Checks that two numberings give one form and the known group. Returns the work for both.
search_counters work_on(colored_graph const& g, form_kind kind, long double known_group_order) {
    igh::detail::general_canonizer labeler({.form = kind});
    random_engine random(1);
    colored_graph const form = labeler.form(shuffled(g, random));
    colored_graph const copy = shuffled(g, random);
    canonical_labeling found;
    labeler.label(copy, found);
    BOOST_CHECK(relabel(copy, found.position) == form);
    BOOST_CHECK_CLOSE(group_order(found).convert_to<long double>(), known_group_order, 1e-7L);
    return labeler.counters;
}

/// bliss takes no parallel edges, so each bundle of two goes through a vertex of its own.
long double order_by_bliss(colored_graph g) {
    std::ranges::sort(g.edges);
    colored_graph simple{g.colors, {}};
    for (edge const e : g.edges) {
        if (simple.edges.empty() || simple.edges.back() != e) {
            simple.edges.push_back(e);
            continue;
        }
        auto const middle = static_cast<vertex_id>(simple.order());
        simple.colors.emplace_back("bundle");
        simple.edges.insert(simple.edges.end(), {{e.source, middle}, {middle, e.target}});
    }
    return bliss_graph(simple, true, bliss_graph::heuristic::fsm).run();
}

/// Of `nested_joins({width, sides})`. The Shrikhande graph has 192 automorphisms and the rook graph
/// 1,152, and copies of a graph can be permuted.
long double order_of_joins(unsigned width, unsigned sides) {
    auto const of_copies = [](long double order, unsigned copies) {
        return std::pow(order, copies) * std::tgamma(copies + 1.0L);
    };
    return of_copies(of_copies(192, width - width / 2) * of_copies(1152, width / 2), sides);
}

/// Unions and joins of regular graphs on six vertices, some with loops and parallel edges.
colored_graph random_joins(unsigned depth, unsigned degree, random_engine& random) {
    if (depth == 0)
        return random_regular(6, degree, random);
    colored_graph const g = random_joins(depth - 1, degree, random);
    colored_graph const h = random() % 2 == 0 ? g : random_joins(depth - 1, degree, random);
    return depth % 2 == 0 ? complete_join(g, h) : disjoint_union(g, h);
}

} // namespace

BOOST_AUTO_TEST_SUITE(isomorphism)

BOOST_AUTO_TEST_CASE(joined_strongly_regular_graphs_are_pruned_by_their_own_automorphisms) {
    BOOST_CHECK_LT(work_on(nested_joins({4, 3}), form_kind::standard, order_of_joins(4, 3)).nodes,
                   120000);
    auto const work = work_on(nested_joins({3, 5}), form_kind::fast, order_of_joins(3, 5));
    BOOST_CHECK_GT(work.branch_automorphisms, 0);
    BOOST_CHECK_LT(work.nodes, 100000);
}

BOOST_AUTO_TEST_CASE(the_passing_form_takes_nested_joins_apart) {
    auto const work = work_on(nested_joins({5, 2}), passing_form, order_of_joins(5, 2));
    BOOST_CHECK_GT(work.complements, 0);
    BOOST_CHECK_LT(work.nodes, 1000);
    colored_graph const deep = nested_joins({2, 2, 2, 2});
    BOOST_CHECK_LT(work_on(deep, passing_form, order_by_bliss(deep)).nodes, 2000);
}

BOOST_AUTO_TEST_CASE(the_passing_form_is_canonical_on_random_joins_and_rings) {
    random_engine random(1);
    std::uint64_t complements = 0;
    std::uint64_t cuts = 0;
    for (unsigned i = 0; i < 124; ++i) {
        colored_graph g = i < 4 ? random_layers(1100, 4, 2, random)
                                : random_joins(2 + i % 2, 1 + i % 5 / 4, random);
        for (vertex_id v = 0; i < 2 && v < 8; ++v) // The last layer feeds the first.
            g.edges.push_back({static_cast<vertex_id>(g.order()) - 1 - v / 2, (v + 1) / 2 % 4});
        auto const known = group_order(canonizer().label(g)).convert_to<long double>();
        auto const work = work_on(g, passing_form, known);
        complements += work.complements;
        cuts += work.cuts;
    }
    BOOST_CHECK_GT(complements, 50);
    BOOST_CHECK_GE(cuts, 4); // Two chains, in two numberings.
}

BOOST_AUTO_TEST_CASE(short_cycles_split_regular_graphs_and_keep_the_form_canonical) {
    random_engine random(1);
    for (colored_graph const& g : {random_regular(400, 3, random), latin_square_graph(8, random),
                                   with_two_edges_crossed(directed_torus(12), random),
                                   disjoint_union(nested_joins({2, 2}), nested_joins({2, 2})),
                                   with_two_edges_crossed(projective_plane(7), random)})
        work_on(g, passing_form, group_order(canonizer().label(g)).convert_to<long double>());
    for (colored_graph const& g :
         {latin_square_graph(8, random), featureless_graphs(300, random).at("regular")})
        BOOST_CHECK_GT(work_on(g, passing_form, order_by_bliss(g)).short_cycles, 0);
}

BOOST_AUTO_TEST_CASE(compare_agrees_with_the_standard_form_on_graphs_that_refinement_finds_alike) {
    random_engine random(2);
    igh::detail::general_canonizer comparer({.form = passing_form});
    std::array<unsigned, 2> verdicts{};
    for (unsigned i = 0; i < 1500; ++i) {
        auto const draw = [&, seed = random()](unsigned which) {
            random_engine own(seed + which);
            switch (i % 5) {
            case 0:
                return random_regular(4 + i % 7, 1 + i % 3, own);
            case 1:
                return random_lift(random_multigraph(3, 5, 1, own), 12, own);
            case 2:
                return random_lift(cycle(3), 2 + i % 13, own);
            case 3:
                return random_joins(1 + i % 2, 1, own);
            default:
                return latin_square_graph(4 + i % 3, own);
            }
        };
        colored_graph const g = shuffled(draw(0), random);
        colored_graph const h =
            shuffled(i % 4 == 0 ? with_two_edges_crossed(g, random) : draw(i % 4 / 3), random);
        bool const are_equal = canonical_form(g) == canonical_form(h);
        auto const mapping = comparer.likely_mapping(g, h);
        BOOST_REQUIRE_EQUAL(mapping && is_isomorphism(g, h, *mapping), are_equal);
        ++verdicts.at(are_equal ? 1 : 0);
    }
    BOOST_TEST(std::ranges::min(verdicts) > 300U);
    BOOST_TEST(comparer.counters.walks > 300U);
    BOOST_TEST(comparer.counters.leaves > 0U); // So some walks have given up.
}

// Both have the same degrees, and two graphs of each kind. Only one side of the first has no K4.
BOOST_AUTO_TEST_CASE(joins_differ_by_which_graphs_share_a_side) {
    colored_graph const sorted =
        complete_join(disjoint_union(shrikhande_graph(), shrikhande_graph()),
                      disjoint_union(rook_graph(), rook_graph()));
    BOOST_CHECK(!find_isomorphism_by_canonical_form(sorted, nested_joins({2, 2})));
}

BOOST_AUTO_TEST_CASE(joins_with_two_crossed_edges_have_the_group_that_bliss_finds) {
    random_engine random(1);
    for (unsigned i = 0; i < 12; ++i) {
        colored_graph const g =
            without_parallel_edges(with_two_edges_crossed(nested_joins({2 + i % 3, 2}), random));
        auto const order = order_by_bliss(g);
        for (form_kind const kind : {form_kind::standard, form_kind::fast, passing_form})
            work_on(g, kind, order);
    }
}

BOOST_AUTO_TEST_CASE(ties_along_a_chain_do_not_multiply) {
    random_engine random(3);
    colored_graph const g = random_layers(10000, 4, 2, random);
    auto const order = order_by_bliss(g);
    BOOST_CHECK_LT(work_on(g, form_kind::standard, order).nodes, 50000);
    auto const passing = work_on(g, passing_form, order);
    BOOST_CHECK_GT(passing.cuts, 0);
    BOOST_CHECK_LT(passing.nodes, 10000);
}

// In a random order, about ln(n) of n children are the best so far.
BOOST_AUTO_TEST_CASE(few_children_lead_in_a_torus_with_a_flaw) {
    random_engine random(1);
    colored_graph const g = with_two_edges_crossed(directed_torus(60), random);
    auto const work =
        work_on(g, form_kind::fast,
                std::pow(10, sparse_nauty(as_undirected(g)).run(sparse_nauty::mode::traces)));
    BOOST_CHECK_LT(work.postponed_leaders, 50);
    BOOST_CHECK_LT(work.steps, 200 * g.order());
}

// The digests are those of commit d2f9511, whose search has none of the shortcuts of this file.
BOOST_AUTO_TEST_CASE(the_fixed_forms_of_chains_and_joins_are_as_released) {
    for (auto const& [kind, pin] :
         {std::pair(form_kind::standard, "d1ea337dd701316bed691b80e153a4f3"),
          std::pair(form_kind::fast, "4f09fa05a08a6c9d82894083fba90adb")}) {
        canonizer labeler({.form = kind});
        random_engine random(1);
        std::string all;
        for (unsigned i = 0; i < 30; ++i) {
            all += labeler.code(random_layers(1000 + 50 * i, 4, 2, random));
            all += labeler.code(with_two_edges_crossed(nested_joins({2 + i % 2, 2}), random));
        }
        BOOST_CHECK_EQUAL(digest_128(all), pin);
    }
}

BOOST_AUTO_TEST_SUITE_END()
