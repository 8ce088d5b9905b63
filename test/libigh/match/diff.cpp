#include "match/edit/collection.hpp"
#include "match/edit/distance.hpp"
#include "support/edits.hpp"
#include "support/test.hpp"
#include "support/workloads.hpp"

#include <boost/graph/adjacency_list.hpp>

using namespace igh;
using namespace igh::test;

namespace {

colored_graph with_lone_vertices(colored_graph g, std::size_t count) {
    g.colors.resize(g.order() + count, "lone");
    return g;
}

/// Rotates 128 bits in stages of four ways. Two inputs raise one of a stage's four control lines.
colored_graph four_way_shifter() {
    colored_graph g;
    auto const add = [&](char const* gate, std::initializer_list<vertex_id> inputs) {
        auto const v = static_cast<vertex_id>(g.order());
        g.colors.emplace_back(gate);
        for (vertex_id const u : inputs)
            g.edges.push_back({u, v});
        return v;
    };
    std::array<vertex_id, 128> word{};
    std::ranges::generate(word, [&] { return add("in", {}); });
    for (std::size_t const step : {1, 4, 16}) {
        std::array const bits{add("in", {}), add("in", {})};
        std::array const inverses{add("not", {bits[0]}), add("not", {bits[1]})};
        std::vector<vertex_id> lines;
        for (vertex_id const low : {inverses[0], bits[0]})
            for (vertex_id const high : {inverses[1], bits[1]})
                lines.push_back(add("and", {low, high}));
        auto const before = word;
        for (std::size_t i = 0; i < word.size(); ++i) {
            auto const way = [&](std::size_t k) {
                return add("not", {add("and", {lines[k], before[(i + k * step) % word.size()]})});
            };
            word[i] = add(
                "not", {add("and", {add("and", {way(0), way(1)}), add("and", {way(2), way(3)})})});
        }
    }
    for (vertex_id const v : word)
        add("out", {v});
    return g;
}

struct layer {
    std::string op;
};
struct wire {
    int slot;
};

} // namespace

BOOST_AUTO_TEST_SUITE(edits)

BOOST_AUTO_TEST_CASE(small_graphs_get_the_least_cost_over_all_mappings) {
    random_engine random(1);
    for (unsigned i = 0; i < 900; ++i) {
        colored_graph const g = random_labeled(6, i % 3, random);
        colored_graph const h = random_labeled(6, i % 4, random);
        BOOST_REQUIRE_EQUAL(edit_distance(g, h), distance_by_brute_force(g, h));
    }
}

BOOST_AUTO_TEST_CASE(wider_searches_and_the_matcher_bracket_the_distance_of_padded_graphs) {
    random_engine random(2);
    for (unsigned i = 0; i < 120; ++i) {
        colored_graph const g = random_labeled(5, i % 3, random);
        colored_graph const h = random_labeled(5, i % 3, random);
        std::size_t const lone = std::array{9, 20, 40, 80}[i % 4];
        edit_script const found = diff(with_lone_vertices(g, lone), with_lone_vertices(h, lone));
        // Lone vertices of one color can stand in for others, so the truth is that of few of them.
        std::size_t const truth = edit_distance(with_lone_vertices(g, 5), with_lone_vertices(h, 5));
        BOOST_REQUIRE_LE(found.lower_bound, truth);
        BOOST_REQUIRE_GE(found.cost(), truth);
        BOOST_REQUIRE(lone > 9 || found.is_minimal());
    }
}

BOOST_AUTO_TEST_CASE(thousands_of_parallel_edges_count_one_by_one) {
    colored_graph const g{{0, 0, 0}, std::vector<edge>(40'000, {0, 1})};
    colored_graph h{{0, 0}, std::vector<edge>(30'000, {1, 0})};
    h.edges.resize(30'007, {0, 0});
    BOOST_CHECK_EQUAL(edit_distance(g, h), 1 + 10'000 + 7);
}

BOOST_AUTO_TEST_CASE(there_are_no_edits_exactly_between_isomorphic_graphs) {
    random_engine random(3);
    for (colored_graph const& g :
         {colored_graph(), projective_plane(5), fft_butterfly(5), transformer(3)})
        BOOST_CHECK_EQUAL(diff(g, shuffled(g, random)).cost(), 0);
    BOOST_CHECK_EQUAL(edit_distance(parallel_skips(), crossed_skips()),
                      distance_by_brute_force(parallel_skips(), crossed_skips()));
    // One cycle becomes two when two edges exchange their targets.
    edit_script const found = diff(cycle(200), disjoint_union(cycle(100), cycle(100)));
    BOOST_CHECK_EQUAL(found.cost(), 4);
    BOOST_CHECK_EQUAL(found.lower_bound, 2);
    CHECK_MENTIONS(
        error_of([] { edit_distance(cycle(200), disjoint_union(cycle(100), cycle(100))); }),
        "at least 2 and at most 4");
}

BOOST_AUTO_TEST_CASE(an_edge_color_on_a_vertex_that_is_no_edge_stays_a_vertex) {
    colored_graph const chained{{0, color::of_edge(1), color::of_edge(1), 0},
                                {{0, 1}, {1, 2}, {2, 3}}};
    colored_graph const single{{0, color::of_edge(1), 0}, {{0, 1}, {1, 2}}};
    BOOST_CHECK_EQUAL(diff(chained, chained).mapping.size(), 4);
    BOOST_CHECK_EQUAL(diff(single, single).mapping.size(), 2);
    BOOST_CHECK_GT(diff(chained, single).cost(), 0);
}

BOOST_AUTO_TEST_CASE(planted_edits_are_found_in_shuffled_graphs) {
    random_engine random(4);
    for (colored_graph const& g : {transformer(100), scattering_workflow(60, 8), voter(101),
                                   barrel_shifter(6), job_grid(30, 40)}) {
        for (unsigned i = 0; i < 4; ++i) {
            colored_graph h = g;
            std::size_t const planted = plant_edits(h, 1 + 3 * i, random);
            BOOST_CHECK_LE(diff(shuffled(g, random), shuffled(h, random)).cost(), planted);
        }
    }
}

BOOST_AUTO_TEST_CASE(an_edit_at_a_control_line_of_a_shifter_stays_one_edit) {
    colored_graph const g = four_way_shifter();
    for (unsigned const seed : {4, 13, 16, 22, 23}) {
        random_engine random(seed);
        colored_graph h = g;
        vertex_id line = 0;
        while (std::ranges::count(g.edges, line, &edge::source) < 100)
            line = g.edges[random() % g.edges.size()].source;
        if (seed % 2 == 0)
            h.colors[line] = "not";
        else
            h.edges.push_back({static_cast<vertex_id>(random() % g.order()), line});
        std::size_t const planted = 1 + plant_edits(h, 9, random);
        h = shuffled(h, random);
        BOOST_CHECK_LE(diff(shuffled(g, random), h).cost(), planted);
    }
}

BOOST_AUTO_TEST_CASE(three_edits_are_found_in_graphs_without_a_landmark) {
    random_engine random(1);
    for (unsigned trial = 0; trial < 12; ++trial) {
        for (auto [name, g] : featureless_graphs(100, random)) {
            bool const undirected = name != "butterfly";
            colored_graph h = g;
            unsigned const edits = 1 + trial % 3;
            plant_single_edits(g, trial % 2, undirected, random);
            plant_single_edits(h, edits - trial % 2, undirected, random);
            auto const found =
                diff(shuffled(g, random), shuffled(h, random), {.undirected = undirected});
            BOOST_TEST(found.cost() <= edits, name << ' ' << trial << ": " << found.cost());
        }
    }
}

BOOST_AUTO_TEST_CASE(unrelated_molecules_of_20_atoms_get_one_proved_distance_both_ways) {
    random_engine random(1);
    for (unsigned trial = 0; trial < 3; ++trial) {
        colored_graph const g = random_molecule(20, random);
        colored_graph const h = random_molecule(20 - trial, random);
        BOOST_TEST(edit_distance(g, h, {.undirected = true}) ==
                   edit_distance(shuffled(h, random), shuffled(g, random), {.undirected = true}));
    }
}

BOOST_AUTO_TEST_CASE(one_more_block_costs_that_block) {
    random_engine random(5);
    colored_graph const g = transformer(24);
    colored_graph const h = transformer(25);
    std::size_t const block = h.order() - g.order() + h.edges.size() - g.edges.size();
    // The edge to the output is deleted, and inserted again behind the block.
    BOOST_CHECK_LE(diff(shuffled(g, random), shuffled(h, random)).cost(), block + 2);
    BOOST_CHECK_LE(diff(shuffled(h, random), shuffled(g, random)).cost(), block + 2);
}

BOOST_AUTO_TEST_CASE(the_rest_still_matches_where_every_product_is_quantized) {
    constexpr int matmul = 2;
    colored_graph const g = transformer(40);
    colored_graph h = g;
    std::size_t planted = 0;
    for (std::size_t e = 0; e < g.edges.size(); ++e) {
        if (g.colors[g.edges[e].target] != matmul)
            continue;
        auto const added = static_cast<vertex_id>(h.order());
        planted += std::exchange(h.colors[g.edges[e].target], 100) == matmul ? 7 : 6;
        h.colors.insert(h.colors.end(), {101, 102});
        h.edges[e].target = added;
        h.edges.insert(h.edges.end(), {{added, added + 1}, {added + 1, g.edges[e].target}});
    }
    random_engine random(6);
    BOOST_CHECK_LE(diff(shuffled(g, random), shuffled(h, random)).cost(), planted);
}

BOOST_AUTO_TEST_CASE(the_checker_refuses_a_script_that_lacks_an_edit_or_has_a_wrong_pair) {
    random_engine random(7);
    for (unsigned i = 0; i < 200; ++i) {
        detail::comparison const found(random_labeled(6, 2, random), random_labeled(6, 2, random),
                                       {});
        auto const passes = [&](auto spoil) {
            edit_script script = found.script;
            spoil(script);
            return turns_into(script, found.graphs[0], found.graphs[1]);
        };
        BOOST_REQUIRE(passes([](edit_script&) {}));
        for (std::ptrdiff_t e = 0; e < std::ssize(found.script.edge_edits); ++e)
            BOOST_REQUIRE(
                !passes([&](edit_script& s) { s.edge_edits.erase(s.edge_edits.begin() + e); }));
        for (std::ptrdiff_t v = 0; v < std::ssize(found.script.vertex_edits); ++v)
            BOOST_REQUIRE(
                !passes([&](edit_script& s) { s.vertex_edits.erase(s.vertex_edits.begin() + v); }));
        if (found.script.mapping.size() > 1)
            BOOST_REQUIRE(
                !passes([](edit_script& s) { s.mapping[0].second = s.mapping[1].second; }));
    }
}

BOOST_AUTO_TEST_CASE(the_nearest_are_those_that_sorting_all_distances_gives) {
    random_engine random(8);
    std::vector<colored_graph> graphs(150);
    std::ranges::generate(graphs, [&] { return random_labeled(4, 1, random); });
    for (auto const& [queries, count, within] : {std::array<std::size_t, 3>{1, 7, SIZE_MAX},
                                                 {20, 5, SIZE_MAX},
                                                 {3, 9, 4},
                                                 {20, SIZE_MAX, 3}}) {
        detail::collection all;
        for (std::size_t i = 0; i < graphs.size(); ++i) {
            all.add_candidate(graphs[i]);
            if (i < queries)
                all.add_query(graphs[i]);
        }
        std::size_t answered = 0;
        all.nearest(count, within,
                    [&, k = count, limit = within](std::size_t query,
                                                   detail::nearest_matches const& found) {
                        std::vector<std::pair<std::size_t, std::size_t>> expected, got;
                        for (std::size_t i = 0; i < graphs.size(); ++i)
                            if (auto const d = distance_by_brute_force(graphs[query], graphs[i]);
                                d <= limit)
                                expected.emplace_back(d, i);
                        std::ranges::sort(expected);
                        expected.resize(std::min(k, expected.size()));
                        for (auto const [place, lower, upper] : found.matches)
                            got.emplace_back(lower == upper ? upper : SIZE_MAX, place);
                        BOOST_CHECK(got == expected && found.rivals == 0 && query == answered++);
                    });
        BOOST_CHECK_EQUAL(answered, queries);
    }
}

BOOST_AUTO_TEST_CASE(edits_come_in_the_callers_descriptors) {
    boost::adjacency_list<boost::listS, boost::listS, boost::directedS, layer, wire> g;
    auto const a = add_vertex({"a"}, g);
    auto const relu = add_vertex({"relu"}, g);
    auto const sub = add_vertex({"sub"}, g);
    add_edge(a, relu, {0}, g);
    auto const second = add_edge(a, sub, {1}, g).first;
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, layer, wire> h;
    for (char const* op : {"sub", "gelu", "a"})
        add_vertex({op}, h);
    add_edge(2, 1, {0}, h);
    auto const first = add_edge(2, 0, {0}, h).first;
    auto const found = diff(g, with_edge_colors(get(&layer::op, g), get(&wire::slot, g)), h,
                            with_edge_colors(get(&layer::op, h), get(&wire::slot, h)));
    BOOST_REQUIRE(found.is_minimal() && found.cost() == 2 && found.vertex_edits.size() == 1);
    BOOST_CHECK(found.vertex_edits[0].before == relu && found.vertex_edits[0].after == 1);
    BOOST_CHECK(found.edge_edits[0].before == second && found.edge_edits[0].after == first);
    BOOST_CHECK((found.mapping == decltype(found.mapping){{a, 2}, {relu, 1}, {sub, 0}}));
    BOOST_CHECK_EQUAL(edit_distance(g, get(&layer::op, g), h, get(&layer::op, h)), 1);
}

BOOST_AUTO_TEST_CASE(an_undirected_edge_is_one_edit) {
    using graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, layer>;
    for (unsigned const order : {6, 300}) {
        graph g(order);
        for (unsigned v = 1; v < order; ++v)
            add_edge(v, v - 1, g);
        graph h = g;
        add_edge(0, order - 1, h);
        add_edge(3, 3, h);
        BOOST_CHECK_EQUAL(edit_distance(g, get(&layer::op, g), h, get(&layer::op, h)), 2);
    }
}

BOOST_AUTO_TEST_SUITE_END()
