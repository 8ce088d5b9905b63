#include "support/test.hpp"

#include <igh/invariant/iterative_hash.hpp>
#include <igh/invariant/registry.hpp>
#include <igh/isomorphism/graph_set.hpp>
#include <igh/space/algorithm_2.hpp>
#include <igh/space/count.hpp>
#include <igh/space/described/spelling.hpp>
#include <igh/space/listing.hpp>
#include <igh/space/sample.hpp>
#include <igh/space/size.hpp>

#include <map>

using namespace igh;
using namespace igh::test;
using enum space_kind;

namespace {

using keyed_list = std::vector<std::pair<std::string, small_graph>>;

batch_stages collecting(keyed_list& list, unsigned threads) {
    return {.invariant = make_invariant("igh-md5"),
            .threads = threads,
            .deliver = [&](graph_batch const& batch) {
                for (std::size_t i = 0; i < batch.graphs.size(); ++i)
                    list.emplace_back(batch.values[i], batch.graphs[i]);
            }};
}

std::vector<small_graph> sampled(space const& s, sample_options const& options) {
    std::vector<small_graph> graphs;
    sample(s, options, [&](small_graph const& g) { graphs.push_back(g); });
    return graphs;
}

/// How many standard deviations the chi-square statistic lies above its mean.
double excess(space const& s, std::vector<small_graph> const& draws) {
    graph_set classes;
    enumerate(s, [&](small_graph const& g) { classes.insert(to_graph(g)); });
    std::vector<double> seen(classes.size());
    for (small_graph const& g : draws)
        ++seen.at(classes.insert(to_graph(g)).number);
    double const expected = static_cast<double>(draws.size()) / static_cast<double>(seen.size());
    double statistic = 0;
    for (double const count : seen)
        statistic += (count - expected) * (count - expected) / expected;
    auto const freedom = static_cast<double>(seen.size() - 1);
    return (statistic - freedom) / std::sqrt(2 * freedom);
}

} // namespace

BOOST_AUTO_TEST_SUITE(spaces)

BOOST_AUTO_TEST_CASE(orderly_generation_and_counting_agree_with_algorithm_2) {
    for (space const& s : small_spaces()) {
        BOOST_TEST_INFO_SCOPE(describe(s));
        keyed_list expected;
        std::uint64_t examined = 0;
        enumerate_by_hash(
            s,
            [&](colored_graph const& g) {
                ++examined;
                return iterative_hash(g);
            },
            [&](small_graph const& g, std::string const& hash) { expected.emplace_back(hash, g); });
        BOOST_CHECK_EQUAL(count(s), expected.size());
        BOOST_CHECK_EQUAL(ordered_size(s), examined);

        keyed_list tuned;
        run_paper_method(s, collecting(tuned, 2));
        BOOST_CHECK(tuned == expected);

        keyed_list orderly;
        run_sorted(s, method::orderly, collecting(orderly, 2));
        std::ranges::sort(expected, {}, &keyed_list::value_type::first);
        BOOST_CHECK(orderly == expected);
    }
}

BOOST_AUTO_TEST_CASE(counts_by_size_agree_with_listings_of_different_graphs) {
    for (space const s :
         {space{cell, 1, 8, 10, 1}, space{cell, 9, 9, 9, 2}, space{computational, 1, 6, 7, 2},
          space{dag, 1, 6, all_edges, 1}, space{dag, 16, 16, 4, 1}, space{dag, 8, 8, 3, 2}}) {
        graph_set classes;
        std::map<std::pair<unsigned, unsigned>, big_integer> listed;
        enumerate(s, [&](small_graph const& g) {
            BOOST_REQUIRE(classes.insert(to_graph(g)).is_new);
            ++listed[{g.order, edge_count(g)}];
        });
        decltype(listed) counted;
        for (size_count const& row : count_by_size(s))
            counted[{row.vertices, row.edges}] = row.classes;
        BOOST_CHECK_MESSAGE(listed == counted, describe(s));
    }
}

BOOST_AUTO_TEST_CASE(counts_match_the_known_answers) {
    for (auto const& [s, known] : std::vector<std::pair<space, char const*>>{
             {{}, "423624"},
             {{cell, 1, 7, all_edges, 3}, "18991191"},
             {{cell, 1, 8, 9, 3}, "871692"},
             {{cell, 1, 8, 10, 1}, "12499"},
             {{cell, 1, 8, 10, 3}, "5152275"},
             {{cell, 1, 8, all_edges, 1}, "6769007"},
             {{cell, 1, 9, 11, 3}, "57617046"},
             {{cell, 1, 12, 14, 1}, "9262242"},
             {{cell, 1, 10, 12, 3}, "617781694"},
             {{cell, 1, 10, 16, 3}, "715381818757"},
             {{cell, 1, 12, 20, 3}, "12103875516750946"},
             {{cell, 1, 20, 40, 5}, "3963784066187106002042703283717875795450821"},
             {{dag, 6, 6, all_edges, 3}, "3985982"},
             {{dag, 7, 7, all_edges, 3}, "506076840"}})
        BOOST_CHECK_EQUAL(count(s), big_integer(known));
    unsigned n = 1; // OEIS A345258, then A003087.
    for (std::uint64_t const known :
         {1UL, 2UL, 10UL, 98UL, 1960UL, 80176UL, 6686760UL, 1129588960UL, 384610774696UL}) {
        ++n;
        BOOST_CHECK_EQUAL(count({cell, n, n, all_edges, 1}), known);
    }
    n = 0;
    for (unsigned const known : {1U, 2U, 6U, 31U, 302U, 5984U, 243668U, 20286025U}) {
        ++n;
        BOOST_CHECK_EQUAL(count({dag, n, n, all_edges, 1}), known);
    }
    BOOST_CHECK_EQUAL(ordered_size({}), 1293208U);
    BOOST_CHECK_EQUAL(count({cell, 3, 3, 2, 4000000000}), 4000000000U); // One path, in each color.
}

BOOST_AUTO_TEST_CASE(impossible_and_oversized_spaces_are_refused_at_once) {
    BOOST_CHECK_THROW(count({.max_vertices = 1}), input_error);
    BOOST_CHECK_THROW(count({.colors = 0}), input_error);
    BOOST_CHECK_THROW(count({cell, 1, 33, 50, 1}), limit_error);
    BOOST_CHECK_THROW(count_by_size({cell, 1, 32, all_edges, 1}), limit_error);
    BOOST_CHECK_EQUAL(count({cell, 7, 7, 3, 1}), 0);
    CHECK_MENTIONS(error_of([] { check_listable({cell, 7, 7, 3, 1}); }), "7 vertices need 6 edges");
    BOOST_CHECK_THROW(check_listable({dag, 1, 17, 3, 1}), limit_error);
    BOOST_CHECK_THROW(check_paper_method({cell, 1, 12, 12, 1}), limit_error);
    BOOST_CHECK_THROW(sampled({dag, 16, 16, 16, 1}, {}), limit_error);
    keyed_list unused;
    BOOST_CHECK_THROW(run_sorted({cell, 1, 10, 16, 3}, method::orderly, collecting(unused, 1)),
                      limit_error);
}

BOOST_AUTO_TEST_CASE(a_keyed_listing_refuses_a_source_of_two_forms) {
    auto const mixed = [](graph_sink& sink) {
        orderly_source({cell, 1, 3, 3, 1})(sink);
        sink(path(9));
    };
    keyed_list unused;
    CHECK_MENTIONS(error_of([&] { run_sorted(mixed, 4, collecting(unused, 1)); }), "one form");
}

BOOST_AUTO_TEST_CASE(a_keyed_listing_refuses_to_drop_the_crossed_skips) {
    keyed_list unused;
    BOOST_CHECK_EXCEPTION(run_sorted({cell, 1, 8, 10, 1}, method::orderly, collecting(unused, 1)),
                          collision_error, [](auto const& e) {
                              return iterative_hash(to_graph(e.graphs[1])) ==
                                     iterative_hash(crossed_skips());
                          });
    batch_stages short_digest = collecting(unused, 1); // Here only the colors collide.
    short_digest.invariant = make_invariant("igh-md5").cut_to(10);
    BOOST_CHECK_THROW(run_sorted({cell, 1, 3, 3, 200}, method::orderly, short_digest),
                      collision_error);
    BOOST_CHECK(unused.empty());
}

BOOST_AUTO_TEST_CASE(members_of_all_forms_come_back_in_order_with_their_values) {
    small_graph const small = as_small(crossed_skips()).value();
    architecture const spelled = parse_architecture("|a~0|", spelling::nb201);
    colored_graph const large = path(20);
    std::vector<colored_graph> given;
    auto const source = [&](graph_sink& sink) {
        for (unsigned i = 0; i < 9000; ++i) {
            unsigned const form = i / 1100 % 3;
            given.push_back(form == 0 ? crossed_skips() : form == 1 ? to_graph(spelled) : large);
            form == 0 ? sink(small) : form == 1 ? sink(spelled) : sink(large);
        }
    };
    any_invariant f = make_invariant("igh-fast");
    std::size_t next = 0;
    auto const check = [&](graph_batch const& batch) {
        BOOST_REQUIRE_EQUAL(batch.first, next);
        for (std::size_t i = 0; i < batch.size(); ++i, ++next)
            BOOST_REQUIRE(f(to_graph(batch[i])) == batch.values.at(i) &&
                          f(given[next]) == batch.values[i]);
    };
    BOOST_TEST(run_batches(source, {f, 1, nullptr, check}) == 9000U);
    BOOST_TEST(next == 9000U);
    BOOST_TEST(run_batches(source, {}) == 9000U);
    BOOST_CHECK_THROW((void)space_member{large}.operator small_graph(), input_error);
}

BOOST_AUTO_TEST_CASE(shards_are_disjoint_and_together_complete) {
    auto const in_order = [](std::vector<small_graph> graphs) {
        std::ranges::sort(graphs, {}, [](small_graph const& g) {
            return std::tie(g.order, g.predecessors, g.colors);
        });
        return graphs;
    };
    for (space const s :
         {space{cell, 1, 2, 1, 1}, space{computational, 1, 5, 9, 2}, space{dag, 1, 7, 21, 1}}) {
        std::vector<small_graph> whole;
        enumerate(s, [&](small_graph const& g) { whole.push_back(g); });
        work_units const units(s);
        std::vector<small_graph> joined;
        for (unsigned i = 0; i < 7; ++i)
            for_each_coloring({units, {i, 7}}, [&](small_graph const& g) { joined.push_back(g); });
        BOOST_CHECK(in_order(joined) == in_order(whole));
    }
}

BOOST_AUTO_TEST_CASE(shards_of_a_large_space_are_within_a_fifth_of_each_other) {
    work_units const units({cell, 1, 11, 13, 1});
    std::vector<double> sizes(24);
    for (unsigned i = 0; i < sizes.size(); ++i)
        for_each_coloring({units, {i, 24}}, [&](small_graph const&) { ++sizes[i]; });
    BOOST_CHECK_LT(std::ranges::max(sizes), 1.2 * std::ranges::min(sizes));
}

BOOST_AUTO_TEST_CASE(the_sampler_is_uniform_over_classes_and_random_matrices_are_not) {
    for (space const s :
         {space{cell, 1, 5, 6, 2}, space{computational, 1, 4, 5, 2}, space{dag, 1, 4, 4, 2}}) {
        BOOST_CHECK_LT(std::abs(excess(s, sampled(s, {.size = 20000, .seed = 1}))), 3.5);
        std::vector<small_graph> matrices;
        for_each_ordered_graph(s, [&](small_graph const& g) { matrices.push_back(g); });
        random_engine random(1);
        std::vector<small_graph> naive(20000);
        std::ranges::generate(naive, [&] { return matrices[random() % matrices.size()]; });
        BOOST_CHECK_GT(excess(s, naive), 10);
    }
}

BOOST_AUTO_TEST_CASE(a_seed_fixes_the_sample_whatever_the_threads_and_the_size) {
    space const s{cell, 1, 10, 16, 3};
    auto longer = sampled(s, {.size = 300, .seed = 5, .threads = 3});
    longer.resize(200);
    BOOST_CHECK(longer == sampled(s, {.size = 200, .seed = 5, .threads = 1}));
    BOOST_CHECK(longer != sampled(s, {.size = 200, .seed = 6}));
}

BOOST_AUTO_TEST_CASE(a_unique_sample_can_exhaust_a_space_but_not_exceed_it) {
    graph_set classes;
    for (small_graph const& g : sampled({.max_vertices = 5}, {.size = 2532, .unique = true}))
        classes.insert(to_graph(g));
    BOOST_CHECK_EQUAL(classes.size(), 2532U);
    CHECK_MENTIONS(error_of([] { sampled({.max_vertices = 5}, {.size = 2533, .unique = true}); }),
                   "only 2532");
}

BOOST_AUTO_TEST_SUITE_END()
