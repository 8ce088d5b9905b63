// Every registered invariant passes through here, with no line of its own.

#include "../../examples/invariant/degree_sequence.cpp" // NOLINT(bugprone-suspicious-include)
#include "support/test.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/io/read.hpp>
#include <igh/space/batches.hpp>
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
std::string nonconformity(any_invariant f) {
    auto const graphs = specimens();
    std::vector<std::string> values;
    f(graphs, values);
    random_engine random(8);
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        if (values.at(i).empty() || io::on_one_line(values[i]) != values[i])
            return "a value is empty or not one line of text";
        if (f(graphs[i]) != values[i])
            return "a batch gives another value";
        if (f(shuffled(graphs[i], random)) != values[i])
            return "a relabeling gives another value";
    }
    if (f.info().complete && !find_confusion(graphs, f).groups.empty())
        return "it claims to be complete and is not";

    bool same = true;
    for (unsigned const threads : {1U, 3U})
        run_batches(orderly_source({.max_vertices = 5}),
                    {.invariant = f, .threads = threads, .deliver = [&](graph_batch const& batch) {
                         for (std::size_t i = 0; i < batch.graphs.size(); i += 7)
                             same = same && batch.values.at(i) == f(to_graph(batch.graphs[i]));
                     }});
    return same ? "" : "a listing gives another value";
}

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
        BOOST_CHECK_MESSAGE(nonconformity(f).empty(), f.info().name << ": " << nonconformity(f));
    BOOST_CHECK_EQUAL(nonconformity(registered<degree_sequence>()), "");
}

BOOST_AUTO_TEST_CASE(a_function_that_is_not_invariant_is_rejected) {
    any_invariant const f = any_invariant::of<first_color>();
    BOOST_CHECK_EQUAL(nonconformity(f), "a relabeling gives another value");
    for (method const how : {method::paper, method::orderly}) {
        verification const result = verify({.max_vertices = 5, .colors = 2}, f, {.how = how});
        BOOST_CHECK_GT(result.splits, 0U);
        BOOST_REQUIRE(result.split_example);
        auto const [g, h] = *result.split_example;
        BOOST_CHECK(are_isomorphic(oracle::permutations, to_graph(g), to_graph(h)));
        BOOST_CHECK_NE(first_color()(to_graph(g)), first_color()(to_graph(h)));
    }
}

BOOST_AUTO_TEST_CASE(released_values_have_not_changed) {
    std::map<std::string, std::string> pins;
    std::ifstream file(data_file("pinned.txt"));
    for (std::string name; file >> name;)
        file >> pins[name];
    BOOST_REQUIRE(!pins.empty());
    for (any_invariant& f : registered_invariants()) {
        std::string all;
        for (colored_graph const& g : specimens())
            all += f(g) + '\n';
        std::string const name(f.info().name);
        if (auto const pin = pins.extract(name))
            BOOST_CHECK_MESSAGE(pin.mapped() == digest_128(all),
                                name << " changed; a new algorithm needs a new name");
        else
            BOOST_WARN_MESSAGE(false, "to pin it, add to test/data/pinned.txt: "
                                          << name << ' ' << digest_128(all));
    }
    BOOST_CHECK_MESSAGE(pins.empty(), "a released invariant is no longer registered");
}

BOOST_AUTO_TEST_CASE(the_four_refinements_separate_the_same_graphs) {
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
    for (auto const* const name : {"igh-sha256", "igh-concat", "igh-fast"})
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

BOOST_AUTO_TEST_CASE(color_values_count_and_not_only_their_partition) {
    for (any_invariant& f : registered_invariants())
        if (f.info().complete || f.info().name.starts_with("igh-") || f.info().name == "wl2")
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
