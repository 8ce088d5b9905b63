// Every registered invariant passes through here, with no line of its own.

#include "../../../examples/invariant/degree_sequence.cpp" // NOLINT(bugprone-suspicious-include)
#include "support/test.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/io/read.hpp>
#include <igh/space/batches.hpp>
#include <igh/study/conformance.hpp>
#include <igh/study/confusion.hpp>
#include <igh/study/families.hpp>
#include <igh/study/verification.hpp>

#include <fstream>
#include <map>

using namespace igh;
using namespace igh::test;

namespace {

/// Released values are pinned on these graphs, so the list may not change.
std::vector<colored_graph> specimens() {
    std::vector<colored_graph> graphs;
    for (io::record& r : io::read_file(data_file("hashes.jsonl")))
        graphs.push_back(std::move(r.graph));
    random_engine random(7);
    for (unsigned i = 0; i < 120; ++i) {
        graphs.push_back(random_multigraph(i % 12, i % 19, 1 + i % 3, random));
        graphs.push_back(
            random_lift(random_multigraph(1 + i % 5, 2 + i % 6, 2, random), 2 + i % 4, random));
    }
    graphs.insert(graphs.end(),
                  {rook_graph(), shrikhande_graph(), residual_blocks(9), binary_tree(4),
                   job_grid(12, 3), cfi_pair(moebius_ladder(3))[1], random_regular(40, 2, random),
                   colored_graph{{color::of_edge(1), color::of_edge("x"), 1}, {{0, 1}}}});
    return graphs;
}

/// What is wrong with an invariant, or nothing.
std::string problem_of(any_invariant const& f) {
    auto const found = find_nonconformity(f, specimens());
    return found ? found->problem : "";
}

struct careless_in_batches {
    std::string operator()(colored_graph const&) const { return "alone"; }
    void operator()(std::span<colored_graph const> graphs, std::vector<std::string>& values) const {
        values.assign(graphs.size(), "together");
    }
};

struct careless_in_listings {
    std::string operator()(colored_graph const&) const { return "alone"; }
    void operator()(std::span<small_graph const> graphs, std::vector<std::string>& values) const {
        values.assign(graphs.size(), "listed");
    }
};

struct first_color {
    static constexpr invariant_info info{.name = "first-color", .power = "none", .cost = "O(1)"};

    std::string operator()(colored_graph const& g) const {
        return g.order() < 4 ? "small" : repr(g.colors[2]);
    }
};

bool separates(std::string_view name, colored_graph const& g, colored_graph const& h) {
    any_invariant f = make_invariant(name);
    return f(g) != f(h);
}

} // namespace

BOOST_AUTO_TEST_SUITE(invariants)

BOOST_AUTO_TEST_CASE(every_registered_invariant_and_the_example_conform) {
    for (any_invariant const& f : registered_invariants())
        BOOST_CHECK_MESSAGE(problem_of(f).empty(), f.info().name << ": " << problem_of(f));
    BOOST_CHECK_EQUAL(problem_of(make_invariant("wl1:2")), "");
    BOOST_CHECK_EQUAL(problem_of(registered<degree_sequence>()), "");
}

BOOST_AUTO_TEST_CASE(a_function_that_is_not_invariant_is_rejected) {
    any_invariant const f = any_invariant::of<first_color>();
    BOOST_CHECK_EQUAL(problem_of(f), "a relabeling gives another value");
    for (method const how : {method::paper, method::orderly}) {
        verification const result = verify({.max_vertices = 5, .colors = 2}, f, {.how = how});
        BOOST_CHECK_GT(result.splits, 0U);
        BOOST_REQUIRE(result.split_example);
        auto const& [g, h] = *result.split_example;
        BOOST_CHECK(are_isomorphic(oracle::permutations, g, h));
        BOOST_CHECK_NE(first_color()(g), first_color()(h));
    }
}

BOOST_AUTO_TEST_CASE(each_broken_rule_is_named) {
    auto const problem = [](auto f, bool complete = false) {
        return problem_of(any_invariant::from({.name = "f", .complete = complete}, f));
    };
    auto const always = [](char const* value) {
        return [value](colored_graph const&) { return std::string(value); };
    };
    BOOST_CHECK_EQUAL(problem(always("x")), "");
    CHECK_MENTIONS(problem(always("x"), true), "claims to be complete");
    for (auto const* const value : {"", "a\nb", "\xff"})
        CHECK_MENTIONS(problem(always(value)), "not one line");
    CHECK_MENTIONS(problem([n = 0](colored_graph const&) mutable { return std::to_string(++n); }),
                   "a second call");
    CHECK_MENTIONS(problem(careless_in_batches()), "a batch");
    CHECK_MENTIONS(problem(careless_in_listings()), "a listing");
}

BOOST_AUTO_TEST_CASE(released_values_have_not_changed) {
    std::map<std::string, std::string> pins;
    std::ifstream file(data_file("pinned.txt"));
    for (std::string name; file >> name;)
        file >> pins[name];
    BOOST_REQUIRE(!pins.empty());
    for (any_invariant& f : registered_invariants()) {
        std::string all;
        for (colored_graph const& g : specimens()) {
            try {
                all += f(g) + '\n';
            } catch (limit_error const&) {
                all += "refused\n";
            }
        }
        std::string const name(f.info().name);
        if (auto const pin = pins.extract(name))
            BOOST_CHECK_MESSAGE(pin.mapped() == digest_128(all),
                                name << " changed; a new algorithm needs a new name");
        else
            BOOST_ERROR("an invariant has no pin; add to test/data/pinned.txt: "
                        << name << ' ' << digest_128(all));
    }
    BOOST_CHECK_MESSAGE(pins.empty(), "a released invariant is no longer registered");
}

BOOST_AUTO_TEST_CASE(the_five_refinements_separate_the_same_graphs) {
    auto graphs = specimens();
    random_engine random(9);
    for (unsigned i = 0; i < 1500; ++i)
        graphs.push_back(i % 2 == 0 ? random_multigraph(3 + i % 3, 4, 1, random)
                                    : random_lift(random_multigraph(2, 3, 2, random), 3, random));
    auto const first_with_each_value = [&](std::string_view name) {
        std::vector<std::string> values;
        make_invariant(name)(graphs, values);
        std::map<std::string, std::size_t> first;
        std::vector<std::size_t> firsts;
        firsts.reserve(values.size());
        for (std::string const& value : values)
            firsts.push_back(first.try_emplace(value, firsts.size()).first->second);
        return firsts;
    };
    auto const expected = first_with_each_value("igh-md5");
    for (auto const* const name : {"igh-sha256", "igh-concat", "igh-fast", "wl1"})
        BOOST_CHECK_MESSAGE(first_with_each_value(name) == expected, name);
    BOOST_CHECK(first_with_each_value("exact") != expected);
}

BOOST_AUTO_TEST_CASE(wl2_lies_between_refinement_and_isomorphism) {
    BOOST_CHECK(!separates("igh-md5", parallel_skips(), crossed_skips()));
    BOOST_CHECK(separates("wl2", parallel_skips(), crossed_skips()));
    BOOST_CHECK(separates("wl2", cycle(20), disjoint_union(cycle(10), cycle(10))));
    BOOST_CHECK(!separates("wl2", rook_graph(), shrikhande_graph()));
    BOOST_CHECK(separates("exact", rook_graph(), shrikhande_graph()));
}

BOOST_AUTO_TEST_CASE(the_keys_in_use_keep_their_known_numbers_of_values) {
    for (auto const& [name, known] : {std::pair{"paths", std::array{85U, 1950U, 38394U, 214068U}},
                                      {"wl-successors", {91U, 2532U, 63183U, 408546U}}})
        for (unsigned i = 0; i < known.size(); ++i)
            BOOST_CHECK_EQUAL(verify({.max_vertices = 4 + i}, make_invariant(name),
                                     {.how = method::orderly, .counts_only = true})
                                  .total.values,
                              known.at(i));
}

BOOST_AUTO_TEST_CASE(paths_refuses_a_cycle_and_too_many_paths) {
    any_invariant f = make_invariant("paths");
    CHECK_MENTIONS(error_of([&] { f(cycle(3)); }), "has a cycle");
    colored_graph doubled = path(100);
    std::ranges::copy(path(100).edges, std::back_inserter(doubled.edges));
    CHECK_MENTIONS(error_of([&] { f(doubled); }), "more than 1000000 paths");
    BOOST_CHECK_NE(f(path(100'000)), f(path(100'001)));
}

BOOST_AUTO_TEST_CASE(color_values_count_and_not_only_their_partition) {
    for (any_invariant& f : registered_invariants())
        if (f.info().complete || f.info().name.starts_with("igh-") ||
            f.info().name.starts_with("wl"))
            BOOST_CHECK_NE(f({{1, 1, 2}, {{0, 2}}}), f({{5, 5, 7}, {{0, 2}}}));
}

BOOST_AUTO_TEST_CASE(concatenated_values_stay_polynomial) {
    BOOST_CHECK_LT(make_invariant("igh-concat")(path(200)).size(), 200U * 200 * 10);
}

BOOST_AUTO_TEST_CASE(a_size_limit_names_the_ways_on_and_can_be_lifted) {
    for (auto const* const name : {"igh-md5", "wl2"})
        CHECK_MENTIONS(error_of([&] { make_invariant(name)(path(5000)); }), "igh-fast or exact");
    colored_graph const dust{std::vector<color>(5000), {}};
    BOOST_CHECK_EQUAL(make_invariant("igh-concat", {.lift_size_limit = true})(dust),
                      "(5000*0)(5000*||0)");
    CHECK_MENTIONS(error_of([] { make_invariant("md5"); }), "choose from igh-md5");
}

BOOST_AUTO_TEST_SUITE_END()
