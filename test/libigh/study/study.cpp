#include "support/peers.hpp"
#include "support/test.hpp"

#include <igh/invariant/iterative_hash.hpp>
#include <igh/invariant/registry.hpp>
#include <igh/isomorphism/refinement.hpp>
#include <igh/study/adversary.hpp>
#include <igh/study/rounds.hpp>
#include <igh/study/verification.hpp>

#include <set>

using namespace igh;
using namespace igh::test;

namespace {

bool is_the_smallest_pair(std::span<colored_graph const> pair) {
    auto const has = [&](colored_graph const& g) {
        return std::ranges::any_of(
            pair, [&](auto const& h) { return are_isomorphic(oracle::vf2, g, h); });
    };
    return pair.size() == 2 && has(parallel_skips()) && has(crossed_skips());
}

} // namespace

BOOST_AUTO_TEST_SUITE(study)

BOOST_AUTO_TEST_CASE(each_oracle_confirms_every_repeat_on_five_vertices) {
    for (oracle const judge : {oracle::vf2, oracle::permutations, oracle::canonical}) {
        verification const result =
            verify({.max_vertices = 5}, make_invariant("igh-md5"), {.judge = judge, .threads = 1});
        BOOST_TEST((take_runs(tuned_path::reused_mapping) > 100) == (judge == oracle::vf2));
        BOOST_CHECK_EQUAL(result.examined, 3364U);
        BOOST_CHECK_EQUAL(result.repeats, 3364U - 2532);
        BOOST_CHECK_EQUAL(result.total.classes, 2532U);
        BOOST_CHECK(result.is_exact());

        // With 16 values, most graphs that repeat a value repeat no class.
        verification const crowded =
            verify({.max_vertices = 5}, make_invariant("igh-md5").cut_to(4), {.judge = judge});
        take_runs(tuned_path::reused_mapping);
        BOOST_CHECK_EQUAL(crowded.repeats, 3364U - 2532);
        BOOST_CHECK_EQUAL(crowded.total.classes, 2532U);
    }
}

BOOST_AUTO_TEST_CASE(the_census_finds_the_one_lost_class_in_one_pass_or_several) {
    for (std::uint64_t const memory : {0U, 80000U}) {
        verification const result =
            verify({space_kind::cell, 1, 8, 10, 1}, make_invariant("igh-md5"),
                   {.how = method::orderly, .memory = memory});
        BOOST_CHECK_EQUAL(result.passes, memory == 0 ? 1U : 3U);
        BOOST_CHECK_EQUAL(result.total.values, 12498U);
        BOOST_CHECK_EQUAL(result.by_size.at({8, 10}).lost(), 1);
        BOOST_CHECK_EQUAL(result.structural_collisions, 1U);
        BOOST_REQUIRE_EQUAL(result.groups.size(), 1U);
        auto const& pair = result.groups[0].graphs;
        BOOST_CHECK(is_the_smallest_pair(std::array{to_graph(pair.at(0)), to_graph(pair.at(1))}));
    }
    BOOST_CHECK_THROW(
        verify({}, make_invariant("igh-md5"), {.how = method::orderly, .memory = 1000}),
        limit_error);
}

BOOST_AUTO_TEST_CASE(a_digest_cut_to_four_bits_collides_by_digest_and_not_by_structure) {
    for (method const how : {method::paper, method::orderly}) {
        verification const result =
            verify({.max_vertices = 5, .colors = 2}, make_invariant("igh-md5").cut_to(4),
                   {.how = how, .judge = oracle::canonical});
        BOOST_CHECK_EQUAL(result.total.values, 16U);
        BOOST_CHECK_GT(result.total.classes, 700U);
        BOOST_CHECK_EQUAL(result.digest_collisions, result.total.classes - 16);
        BOOST_CHECK_EQUAL(result.structural_collisions + result.splits, 0U);
    }
}

// The counts are those of nauty's genbg.
BOOST_AUTO_TEST_CASE(each_biregular_family_has_its_known_size_and_one_hash) {
    any_invariant f = make_invariant("igh-md5");
    for (auto const& [shape, known] :
         std::vector<std::pair<biregular_shape, std::size_t>>{{{4, 4, 2}, 2},
                                                              {{5, 5, 2}, 2},
                                                              {{4, 6, 3}, 3},
                                                              {{6, 6, 3}, 7},
                                                              {{7, 7, 3}, 16},
                                                              {{8, 8, 4}, 194}}) {
        auto graphs = biregular_graphs(shape);
        BOOST_CHECK_EQUAL(graphs.size(), known);
        graphs.push_back(random_biregular_graph(shape, 1));
        verification const found = find_confusion(graphs, f);
        BOOST_CHECK_EQUAL(found.total.classes, known);
        BOOST_CHECK_EQUAL(found.total.values, 1U);
    }
    BOOST_CHECK_THROW(biregular_graphs({4, 5, 2}), input_error);
}

BOOST_AUTO_TEST_CASE(the_covers_of_a_triangle_are_the_smallest_pair) {
    BOOST_CHECK(is_the_smallest_pair(twisted_covers({{0, 0, 0}, {{0, 1}, {0, 2}, {1, 2}}})));
}

BOOST_AUTO_TEST_CASE(a_cfi_pair_defeats_wl2_and_is_not_isomorphic) {
    auto const pair = cfi_pair(moebius_ladder(2));
    any_invariant f = make_invariant("wl2");
    BOOST_CHECK_EQUAL(f(pair[0]), f(pair[1]));
    BOOST_CHECK(!are_isomorphic(oracle::canonical, pair[0], pair[1]));
}

BOOST_AUTO_TEST_CASE(a_compact_cfi_pair_defeats_wl2_with_18_vertices) {
    auto const [g, h] = compact_cfi_pair(moebius_ladder(2));
    any_invariant f = make_invariant("wl2");
    BOOST_CHECK(g.order() == 18 && f(g) == f(h) && !are_isomorphic(oracle::vf2, g, h));
}

BOOST_AUTO_TEST_CASE(multipedes_are_rigid_and_different_and_refinement_cannot_split_them) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        unsigned const bits = 6 + seed;
        auto const [g, h] = multipede_pair(bits, seed);
        BOOST_CHECK(g.order() == 10 * bits + 2 && bliss_graph(g).run() == 1 &&
                    bliss_graph(h).run() == 1);
        BOOST_CHECK_EQUAL(iterative_hash(g), iterative_hash(h));
        // Two copies of one rigid graph could change places.
        BOOST_CHECK(bliss_graph(disjoint_union(g, h)).run() == 1);
        auto const classes = stable_coloring(g);
        for (vertex_id v = 1; v + 1 < g.order(); ++v)
            BOOST_CHECK_GE(std::ranges::count(classes, classes[v]), 2);
        BOOST_CHECK(multipede_pair(bits, seed)[0] == g && multipede_pair(bits, seed + 1)[0] != g);
    }
    BOOST_CHECK_THROW(multipede_pair(5, 0), input_error);
}

BOOST_AUTO_TEST_CASE(the_search_for_a_counterexample_finds_the_smallest_pair_or_none) {
    BOOST_CHECK(is_the_smallest_pair(find_counterexample(make_invariant("igh-fast")).value()));
    BOOST_CHECK(!find_counterexample(make_invariant("igh-fast"), {.max_vertices = 7}));
}

BOOST_AUTO_TEST_CASE(a_padded_pair_shrinks_to_the_smallest) {
    auto const covers = twisted_covers({{0, 1, 0, 0, 1}, {{0, 1}, {1, 2}, {2, 3}, {0, 3}, {3, 4}}});
    any_invariant f = make_invariant("igh-md5");
    BOOST_CHECK(is_the_smallest_pair(shrink({covers.at(0), covers.at(1)}, f)));
    BOOST_CHECK_THROW(shrink({path(3), path(3)}, f), input_error);
}

BOOST_AUTO_TEST_CASE(the_three_diameters_differ) {
    colored_graph const g{{0, 0, 0, 0, 0, 0}, {{0, 1}, {1, 2}, {2, 3}, {0, 2}, {4, 3}, {4, 5}}};
    BOOST_CHECK_EQUAL(diameter(g, diameter_reading::undirected), 4U);
    BOOST_CHECK_EQUAL(diameter(g, diameter_reading::directed), 2U);
    BOOST_CHECK_EQUAL(diameter(g, diameter_reading::longest_path), 3U);
}

BOOST_AUTO_TEST_CASE(long_zigzags_need_more_rounds_than_any_diameter) {
    any_invariant judge = make_invariant("igh-md5");
    graph_pair const zigzags = zigzag_pair(6);
    BOOST_CHECK_EQUAL(iterative_hash(zigzags[0], 3), iterative_hash(zigzags[1], 3));
    BOOST_CHECK_NE(iterative_hash(zigzags[0]), iterative_hash(zigzags[1]));
    colored_graph recolored = path(3);
    recolored.colors[1] = 1;
    for (auto const reading : {diameter_reading::undirected, diameter_reading::directed,
                               diameter_reading::longest_path}) {
        BOOST_CHECK(diameter(zigzags[0], reading) <= 3 && diameter(zigzags[1], reading) <= 3);
        BOOST_CHECK(defeats_diameter(zigzags, reading, judge));
        BOOST_CHECK(!defeats_diameter({path(3), recolored}, reading, judge));
        BOOST_CHECK(
            !smallest_pair_beyond_diameter({.max_vertices = 6, .colors = 2}, reading, judge));
    }
}

BOOST_AUTO_TEST_CASE(the_rounds_needed_agree_with_md5) {
    space const s{.max_vertices = 6, .colors = 2};
    rounds_needed const needed = count_rounds_needed(s);
    std::uint64_t unique = 0;
    for (std::size_t rounds = 0; rounds < 3; ++rounds) {
        std::multiset<std::string> hashes;
        enumerate(
            s, [&](small_graph const& g) { hashes.insert(iterative_hash(to_graph(g), rounds)); });
        unique += needed.to_be_unique.at(rounds);
        BOOST_CHECK_EQUAL(
            std::ranges::count_if(hashes, [&](auto const& h) { return hashes.count(h) == 1; }),
            unique);
    }

    std::vector<std::uint64_t> stable(s.max_vertices + 1);
    enumerate(s, [&](small_graph const& g) {
        auto const classes_after = [&](std::size_t rounds) {
            auto const values = vertex_hashes(to_graph(g), rounds);
            return std::set(values.begin(), values.end()).size();
        };
        std::size_t const at_last = classes_after(g.order);
        std::size_t rounds = 0;
        while (classes_after(rounds) < at_last)
            ++rounds;
        ++stable.at(rounds);
    });
    BOOST_CHECK(needed.to_be_stable == stable);
}

BOOST_AUTO_TEST_CASE(by_structure_the_crossed_skips_lose_27_classes_on_any_threads) {
    for (unsigned const threads : {1U, 3U}) {
        verification const found =
            verify({space_kind::cell, 1, 8, 10, 3}, make_invariant("igh-md5"),
                   {.how = method::structure, .threads = threads});
        BOOST_CHECK_EQUAL(found.total.classes, 5152275U);
        BOOST_CHECK_EQUAL(found.structural_collisions, 27U);
        BOOST_CHECK(found.at_risk == (std::array<std::uint64_t, 5>{0, 0, 0, 0, 54}));
        BOOST_CHECK_EQUAL(found.groups.at(0).value, iterative_hash(crossed_skips()));
    }
}

BOOST_AUTO_TEST_SUITE_END()
