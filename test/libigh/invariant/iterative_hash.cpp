#include "support/test.hpp"

#include <igh/invariant/batch_hasher.hpp>
#include <igh/invariant/iterative_hash.hpp>
#include <igh/io/read.hpp>
#include <igh/space/orderly.hpp>

#include <set>

using namespace igh;
using namespace igh::test;

namespace {

template <class Graph>
void check_every_path(std::vector<Graph> const& graphs, std::vector<std::string> const& expected) {
    for (simd_path const path : supported_simd_paths()) {
        batch_hasher hasher(path);
        if constexpr (std::same_as<Graph, colored_graph>)
            BOOST_CHECK_MESSAGE(std::ranges::equal(graphs, expected, {}, std::ref(hasher)),
                                name(path) << " differs one by one");
        std::vector<std::string> hashes;
        for (std::size_t const count :
             {graphs.size(), std::size_t{0}, std::size_t{1}, graphs.size() / 3}) {
            hasher(std::span(graphs).first(count), hashes);
            BOOST_CHECK_MESSAGE(std::ranges::equal(hashes, std::span(expected).first(count)),
                                name(path) << " differs on " << count << " graphs");
        }
    }
}

} // namespace

BOOST_AUTO_TEST_SUITE(algorithm_1)

BOOST_AUTO_TEST_CASE(every_path_gives_the_hashes_of_nasbench) {
    std::vector<colored_graph> graphs;
    std::vector<std::string> known;
    for (auto const& r :
         io::read_file(data_file("hashes.jsonl"), {.fields = io::kept_fields::all})) {
        graphs.push_back(r.graph);
        known.push_back(r.fields.substr(std::string_view(R"(,"hash":")").size(), 32));
        BOOST_CHECK_MESSAGE(iterative_hash(r.graph) == known.back(), r.name);
    }
    BOOST_REQUIRE_EQUAL(graphs.size(), 35U);
    check_every_path(graphs, known);
}

// The expected values are hashlib's: of "(0, 0, 0)", of "||" and that, and of the list of that.
BOOST_AUTO_TEST_CASE(the_digest_and_the_rounds_can_be_chosen) {
    colored_graph const lone{{0}, {}};
    BOOST_CHECK_EQUAL(vertex_hashes(lone, 0).at(0), "a95cb108583d1b94902c3594b66142ff");
    BOOST_CHECK_EQUAL(vertex_hashes(lone).at(0), "5653cf941fb33089d026f5b77c4b6004");
    BOOST_CHECK_EQUAL(iterative_hash<sha256>(lone),
                      "97790024060e1140ff14612a4d0454ed53b0a0784283ce82d6229c7dd0b3bf45");
}

BOOST_AUTO_TEST_CASE(each_round_sees_one_step_further_along_a_path) {
    for (std::size_t rounds = 0; rounds < 4; ++rounds) {
        auto const values = vertex_hashes(path(12), rounds);
        BOOST_CHECK_EQUAL(std::set(values.begin(), values.end()).size(), 2 * rounds + 3);
    }
}

BOOST_AUTO_TEST_CASE(the_lanes_equal_the_plain_path_on_unrelated_graphs) {
    random_engine random(1);
    std::vector<colored_graph> graphs{residual_blocks(20), paley_graph(29)};
    for (unsigned i = 0; i < 600; ++i) {
        graphs.push_back(random_multigraph(i % 13, i % 31, i % 2 == 0 ? 3 : 5000, random));
        if (i % 7 == 1 && graphs.back().order() > 0)
            graphs.back().colors[0] = std::string(i % 90, 'x');
    }
    graphs.push_back(random_multigraph(2, 17000, 1, random)); // Too wide for the lanes.
    std::vector<std::string> expected(graphs.size());
    std::ranges::transform(graphs, expected.begin(),
                           [](auto const& g) { return iterative_hash(g); });
    take_runs(tuned_path::lanes);
    check_every_path(graphs, expected);
    BOOST_TEST(take_runs(tuned_path::lanes) > graphs.size() / 2);
}

BOOST_AUTO_TEST_CASE(the_lanes_equal_the_plain_path_on_the_colorings_of_skeletons) {
    std::vector<small_graph> graphs;
    std::vector<std::string> expected;
    for (space const s :
         {space{.max_vertices = 5}, space{space_kind::dag, 1, 3, 3, 7},
          space{space_kind::cell, 16, 16, 15, 1}, space{space_kind::cell, 4, 4, 3, 70}})
        enumerate(s, [&](small_graph const& g) {
            graphs.push_back(g);
            expected.push_back(iterative_hash(to_graph(g)));
        });
    take_runs(tuned_path::lanes);
    check_every_path(graphs, expected);
    BOOST_TEST(take_runs(tuned_path::lanes) > graphs.size() / 2);
}

BOOST_AUTO_TEST_CASE(the_lanes_sort_values_that_differ_only_in_a_late_word) {
    // Two of 200,000 random values agree in their first 32 bits. A vertex gets both as neighbors.
    std::unordered_map<std::string, int> by_prefix;
    for (int c = 0;; ++c) {
        auto const digits = md5()(detail::initial_message(1, 0, c));
        auto const [other, is_new] = by_prefix.try_emplace({digits.data(), 8}, c);
        if (is_new)
            continue;
        std::vector<colored_graph> const graphs{{{c, other->second, 0}, {{0, 2}, {1, 2}}},
                                                {{other->second, c, 0}, {{0, 2}, {1, 2}}}};
        return check_every_path(graphs, {2, iterative_hash(graphs[0])});
    }
}

BOOST_AUTO_TEST_SUITE_END()
