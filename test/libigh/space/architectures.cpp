// The C++ interface to described spaces. test/tools/python/spaces/test_spaces.py holds them against
// brute force.

#include "support/test.hpp"

#include <igh/igh.hpp>
#include <igh/io/read.hpp>
#include <igh/io/write.hpp>
#include <igh/study/verification.hpp>

using namespace igh;
using namespace igh::test;

namespace {

std::vector<architecture> first_of(class_cursor cursor, std::size_t most) {
    std::vector<architecture> listed;
    for (architecture const* a = nullptr; listed.size() < most && (a = cursor.next()) != nullptr;)
        listed.push_back(*a);
    return listed;
}

} // namespace

BOOST_AUTO_TEST_SUITE(architectures)

BOOST_AUTO_TEST_CASE(each_way_back_to_an_encoding_gives_its_class) {
    for (preset const& each : presets()) {
        search_space const s = load_space(std::string(each.name));
        space_classes const classes(s);
        neighborhood around(s);
        class_sampler sampler(classes, 12, 1);
        while (architecture const* const a = sampler.next()) {
            colored_graph const form = canonical_form(to_graph(*a));
            for (architecture const& again :
                 {classes.find(form), parse_architecture(spelled(*a), s),
                  parse_architecture(spelled(*a, spelling::json), s)})
                BOOST_CHECK(canonical_form(to_graph(as_member(s, again))) == form);
            for (architecture const& neighbor : around(*a))
                BOOST_CHECK(canonical_form(to_graph(as_member(s, neighbor))) != form);
        }
    }
}

BOOST_AUTO_TEST_CASE(runs_are_written_as_single_architectures_are) {
    for (preset const& each : presets()) {
        space_classes const classes(load_space(std::string(each.name)));
        auto const listed = first_of(class_cursor(classes, {1, 3}), 600);
        for (io::format const f : {io::format::jsonl, io::format::encoding}) {
            std::string together;
            std::string alone;
            io::append_architectures(together, f, listed, 0);
            for (architecture const& a : listed)
                io::append(alone, f,
                           {.graph = to_graph(a), .fields = io::encoding_field(a), .encoding = a},
                           0);
            BOOST_CHECK(together == alone && !alone.empty());
        }
    }
    BOOST_TEST(take_runs(tuned_path::run_writer) > 1000U);
}

BOOST_AUTO_TEST_CASE(the_reader_of_nb201_gives_the_dataflow) {
    for (architecture const& a :
         first_of(class_cursor(space_classes(load_space("nb201", sameness::wiring))), 9000)) {
        io::record const r = io::read_bytes(spelled(a)).at(0);
        BOOST_CHECK(canonical_form(r.graph) == canonical_form(to_graph(r.encoding.value())));
    }
}

BOOST_AUTO_TEST_CASE(a_census_in_several_passes_finds_the_crossed_skips) {
    space_classes const classes(parse_space(
        R"({"inputs": ["input"], "same": "wiring", "max_edges": 10, "empty": "drop",
            "nodes": [{"times": 2, "in": [{"from": [0]}]}, {"times": 2, "in": [{"pick": 1}]},
                      {"times": 2, "in": [{"pick": 2}]}, {"in": [{"from": "unused"}]}]})",
        "skips"));
    auto const result = verify_architectures(classes, make_invariant("igh-md5"), {.memory = 500});
    BOOST_CHECK(result.passes > 1 && result.structural_collisions == 1 && !result.is_exact());
    colored_graph crossed = crossed_skips();
    std::ranges::replace(crossed.colors, color(0), color("sum"));
    BOOST_CHECK_EQUAL(result.groups.at(0).value, iterative_hash(crossed));
}

BOOST_AUTO_TEST_CASE(an_encoding_that_names_what_is_not_there_is_refused) {
    architecture const good = parse_architecture("|a~0|", spelling::nb201);
    auto const refuses = [&](auto spoil) {
        architecture a = good;
        spoil(a);
        BOOST_CHECK_THROW(to_graph(a), input_error);
        BOOST_CHECK_THROW(spelled(a), input_error);
    };
    refuses([](architecture& a) { a.words.reset(); });
    refuses([](architecture& a) { a.cells.clear(); });
    refuses([](architecture& a) { a.cells[0].links[0].op = 1; });
    refuses([](architecture& a) { a.cells[0].links[0].source = 1; });
    refuses([](architecture& a) { a.cells[0].nodes.pop_back(); });
}

BOOST_AUTO_TEST_SUITE_END()
