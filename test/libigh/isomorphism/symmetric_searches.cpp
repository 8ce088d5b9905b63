// The shortcuts of the search, on the graphs that take them.

#include "isomorphism/general_form.hpp"
#include "support/peers.hpp"
#include "support/test.hpp"
#include "support/workloads.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/isomorphism/canonical.hpp>
#include <igh/isomorphism/group_order.hpp>
#include <igh/study/families.hpp>

#include <fstream>

using namespace igh;
using namespace igh::test;
using igh::detail::general_canonizer;

namespace {

/// Their forms are pinned, so the list may not change.
std::vector<colored_graph> specimens() {
    std::vector<colored_graph> graphs{barrel_shifter(4),
                                      multiplier(6),
                                      divider(5),
                                      voter(31),
                                      fft_butterfly(5),
                                      matrix_product(5),
                                      torus_stencil(6, 3),
                                      attention(5, 2, 2),
                                      attention(9, 1, 1),
                                      shuffles(12, 2),
                                      pair_jobs(24),
                                      sweep({19, 19}),
                                      sweep({5, 6, 7}),
                                      undirected_inside(multipede_pair(30, 1)[0]),
                                      multipede_pair(40, 2)[1],
                                      undirected_inside(cfi_pair(moebius_ladder(9))[0])};
    random_engine random(1);
    for (std::size_t i = 0, whole = graphs.size(); i < 4 * whole; ++i) {
        colored_graph g = graphs[i % whole]; // A few flaws leave a smaller group.
        for (std::size_t flaws = 1 + i / whole; flaws > 0; --flaws)
            g.edges.erase(g.edges.begin() + static_cast<std::ptrdiff_t>(random() % g.edges.size()));
        graphs.push_back(g);
    }
    for (unsigned i = 0; i < 300; ++i) {
        colored_graph const base = i % 3 == 0 ? random_dag(3 + i % 7, 12, 1, random)
                                              : random_multigraph(2 + i % 5, 3 + i % 6, 2, random);
        graphs.push_back(random_lift(random_lift(base, 2 + i % 3, random), 2 + i % 4, random));
    }
    return graphs;
}

} // namespace

BOOST_AUTO_TEST_SUITE(isomorphism)

// The first pin is what commit 1f8d703 gives, whose search has none of the shortcuts.
BOOST_AUTO_TEST_CASE(both_kinds_of_form_are_as_released_under_any_numbering) {
    std::ifstream pins(data_file("pinned_searches.txt"));
    for (form_kind const kind : {form_kind::standard, form_kind::fast}) {
        canonizer labeler({.form = kind});
        random_engine random(2);
        std::string all;
        for (colored_graph const& g : specimens()) {
            std::string const code = labeler.code(g);
            BOOST_CHECK(labeler.code(shuffled(g, random)) == code);
            BOOST_CHECK(relabel(g, labeler.label(g).position) == labeler.form(g));
            all += code;
        }
        std::string pin;
        pins >> pin;
        BOOST_CHECK_EQUAL(digest_128(all), pin);
    }
}

BOOST_AUTO_TEST_CASE(both_kinds_of_search_find_the_group_and_the_orbits_of_the_peers) {
    random_engine random(3);
    for (colored_graph const& each : specimens()) {
        colored_graph const g = shuffled(without_parallel_edges(each), random);
        auto const order = bliss_graph(g).run();
        dense_nauty::result known;
        if (g.order() <= 100)
            dense_nauty(as_undirected(g), false).run(known);
        for (form_kind const kind : {form_kind::standard, form_kind::fast}) {
            canonical_labeling const found = label_canonically(g, {.form = kind});
            BOOST_CHECK_CLOSE(group_order(found).convert_to<long double>(), order, 1e-7L);
            BOOST_CHECK(known.orbit.empty() ||
                        std::equal(found.orbit.begin(), found.orbit.end(), known.orbit.begin(),
                                   std::cmp_equal<vertex_id, int>));
        }
    }
}

// The two cases above would pass without any shortcut, if more slowly.
BOOST_AUTO_TEST_CASE(the_specimens_take_each_shortcut_that_has_no_case_of_its_own) {
    using counters = igh::detail::search_counters;
    for (form_kind const kind : {form_kind::standard, form_kind::fast}) {
        general_canonizer labeler({.form = kind});
        for (colored_graph const& g : specimens())
            labeler.form(g);
        std::array const with_own_cases{&counters::sibling_guesses,
                                        &counters::postponed_leaders,
                                        &counters::branch_automorphisms,
                                        &counters::cuts,
                                        &counters::complements,
                                        &counters::short_cycles,
                                        &counters::walks};
        for (auto const& [name, count] : igh::detail::named_counters)
            if (std::ranges::count(with_own_cases, count) == 0)
                BOOST_CHECK_MESSAGE(labeler.counters.*count > 0, name << " is 0");
    }
}

// Each child of the root is a leaf. As 31 is prime, any rotation generates all others.
BOOST_AUTO_TEST_CASE(the_counters_of_a_directed_cycle_are_those_worked_out_on_paper) {
    colored_graph g{std::vector<color>(31), {}};
    for (vertex_id v = 0; v < 31; ++v)
        g.edges.push_back({v, (v + 1) % 31});
    general_canonizer labeler({});
    labeler.form(g);
    BOOST_CHECK_EQUAL(labeler.counters.nodes, 2);
    BOOST_CHECK_EQUAL(labeler.counters.leaves, 2);
    BOOST_CHECK_EQUAL(labeler.counters.leaf_automorphisms, 1);
    BOOST_CHECK_EQUAL(labeler.counters.pruned_by_orbit, 29);
}

// Each child of the root is a leaf, and the numbering decides which of them lead for a while.
BOOST_AUTO_TEST_CASE(leaves_that_are_siblings_give_one_form_in_any_order) {
    random_engine random(5);
    std::uint64_t postponed = 0;
    for (unsigned i = 0; i < 12; ++i) {
        colored_graph const g =
            as_dag(random_lift(random_regular(30 + 5 * i, 2, random), 1 + i % 2, random));
        auto const order = bliss_graph(g).run();
        for (form_kind const kind : {form_kind::standard, form_kind::fast}) {
            general_canonizer labeler({.form = kind});
            colored_graph const form = labeler.form(g);
            for (int numbering = 0; numbering < 4; ++numbering) {
                colored_graph const copy = shuffled(g, random);
                canonical_labeling found;
                labeler.label(copy, found);
                BOOST_CHECK(relabel(copy, found.position) == form);
                BOOST_CHECK_CLOSE(group_order(found).convert_to<long double>(), order, 1e-7L);
            }
            postponed += labeler.counters.postponed_leaders;
        }
    }
    BOOST_CHECK_GT(postponed, 0);
}

BOOST_AUTO_TEST_CASE(large_multipedes_are_matched_and_told_apart) {
    auto const [g, h] = multipede_pair(250, 1);
    random_engine random(4);
    colored_graph const copy = shuffled(g, random);
    BOOST_CHECK(is_isomorphism(g, copy, find_isomorphism_by_canonical_form(g, copy).value()));
    BOOST_CHECK(!find_isomorphism_by_canonical_form(copy, h));
}

// Under some numberings the search enters a subtree of 2^50 paths that all fail, 100 levels down.
BOOST_AUTO_TEST_CASE(a_subtree_without_leaves_is_pruned_by_guesses_between_siblings) {
    colored_graph const g = cfi_pair(moebius_ladder(200))[1];
    // A flip for each of 201 independent cycles, and the 800 symmetries of the ladder.
    boost::multiprecision::cpp_int const order = boost::multiprecision::cpp_int(800) << 201;
    general_canonizer labeler({.form = form_kind::fast});
    colored_graph const form = labeler.form(g);
    for (unsigned const seed : {1, 4, 10}) {
        random_engine random(seed);
        colored_graph const copy = shuffled(g, random);
        canonical_labeling found;
        labeler.label(copy, found);
        BOOST_CHECK_EQUAL(group_order(found), order);
        BOOST_CHECK(relabel(copy, found.position) == form);
    }
    BOOST_CHECK_GT(labeler.counters.sibling_guesses, 0);
}

BOOST_AUTO_TEST_SUITE_END()
