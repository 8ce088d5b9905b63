#include "match/blocks/checker.hpp"
#include "support/edits.hpp"
#include "support/test.hpp"
#include "support/workloads.hpp"

#include <boost/graph/adjacency_list.hpp>

using namespace igh;
using namespace igh::test;

namespace {

/// Such as "6x35 (3x4)": the copies and the size of each block, with the inner ones in brackets.
std::string summary(std::vector<block> const& blocks, std::optional<std::size_t> outer = {}) {
    std::string text;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        if (blocks[i].inside != outer)
            continue;
        auto const count = blocks[i].copies.size() / (outer ? blocks[*outer].copies.size() : 1);
        text += (text.empty() ? "" : " ") + std::to_string(count) + 'x' +
                std::to_string(blocks[i].size());
        if (std::string const inner = summary(blocks, i); !inner.empty())
            text += " (" + inner + ')';
    }
    return text;
}

} // namespace

BOOST_AUTO_TEST_SUITE(repeated_blocks)

BOOST_AUTO_TEST_CASE(a_shuffled_transformer_gives_its_layers_and_their_three_projections) {
    random_engine random(1);
    for (unsigned const layers : {2, 3, 4, 6, 7, 24, 100}) {
        std::string const found = summary(find_blocks(shuffled(transformer(layers), random)));
        BOOST_TEST(found.starts_with(std::to_string(layers) + "x35 ("), found);
        CHECK_MENTIONS(found, "3x4");
        BOOST_TEST(found == summary(find_blocks(transformer(layers))));
    }
}

BOOST_AUTO_TEST_CASE(one_altered_layer_is_left_out_wherever_it_is_altered) {
    random_engine random(2);
    for (unsigned place = 0; place < 35; ++place) {
        colored_graph g = transformer(24);
        g.colors[8 + 35 * (random() % 24) + place] = "other";
        std::string const found = summary(find_blocks(shuffled(g, random)));
        BOOST_TEST(found.starts_with("23x35"), place << ": " << found);
    }
}

BOOST_AUTO_TEST_CASE(resnet_18_gives_its_eight_residual_blocks) {
    colored_graph g{{"input"}, {}};
    auto const row = [&](vertex_id from, std::initializer_list<char const*> operators) {
        for (char const* op : operators) {
            auto const v = static_cast<vertex_id>(g.order());
            g.colors.emplace_back(op);
            g.edges.push_back({std::exchange(from, v), v});
        }
        return from;
    };
    vertex_id x = row(0, {"Conv", "Relu", "MaxPool"});
    for (unsigned i = 0; i < 8; ++i) {
        vertex_id const skip = i % 2 == 0 && i > 0 ? row(x, {"Conv"}) : x;
        vertex_id const sum = row(x, {"Conv", "Relu", "Conv", "Add"});
        g.edges.push_back({skip, sum});
        x = row(sum, {"Relu"});
    }
    row(x, {"GlobalAveragePool", "Flatten", "Gemm"});
    random_engine random(5);
    BOOST_TEST(summary(find_blocks(shuffled(g, random))) == "8x5");
}

BOOST_AUTO_TEST_CASE(parallel_branches_are_blocks) {
    random_engine random(3);
    CHECK_MENTIONS(summary(find_blocks(shuffled(scattering_workflow(5, 8), random))), "5x30 (8x3)");
    BOOST_TEST(summary(find_blocks(shuffled(residual_blocks(50), random))) == "50x3");
}

BOOST_AUTO_TEST_CASE(a_graph_of_different_colors_repeats_nothing) {
    colored_graph g = transformer(3);
    std::iota(g.colors.begin(), g.colors.end(), 0);
    BOOST_TEST(find_blocks(g).empty());
    BOOST_TEST(find_blocks(colored_graph()).empty());
}

BOOST_AUTO_TEST_CASE(colors_whose_short_hashes_collide_are_no_twins) {
    colored_graph g;
    for (unsigned v = 0; v < 400'000; ++v)
        g.colors.emplace_back(v / 2);
    BOOST_TEST(find_blocks(g).empty());
}

BOOST_AUTO_TEST_CASE(the_copies_in_any_graph_pass_the_checker) {
    random_engine random(4);
    std::size_t total = 0;
    for (unsigned trial = 0; trial < 500; ++trial) {
        colored_graph const part = random_labeled(7, trial % 3, random);
        colored_graph const g =
            trial % 2 == 0
                ? disjoint_union(disjoint_union(part, part), random_labeled(9, 2, random))
                : random_lift(random_multigraph(6, 9, 2, random), 4, random);
        total += find_blocks(shuffled(g, random)).size(); // It throws if they do not.
    }
    BOOST_TEST(total > 300U);
}

BOOST_AUTO_TEST_CASE(the_checker_refuses_each_kind_of_fault) {
    colored_graph g{{1, 2, 1, 2, 1, 2, 1, 1, color::of_edge(5), 1, 2},
                    {{0, 1}, {2, 3}, {5, 4}, {6, 7}, {9, 8}, {8, 10}}};
    auto const passes = [&](std::vector<block> const& blocks) {
        return detail::are_blocks_of(g, blocks);
    };
    block const good{{}, {{0, 1}, {2, 3}}};
    BOOST_TEST(passes({good}));
    BOOST_TEST(!passes({{{}, {{0, 1}}}}), "one copy");
    BOOST_TEST(!passes({{{}, {{0, 1}, {0, 1}}}}), "shared vertices");
    BOOST_TEST(!passes({{{}, {{0, 1}, {4, 5}}}}), "a reversed edge");
    BOOST_TEST(!passes({{{}, {{0, 1}, {6, 7}}}}), "another color");
    BOOST_TEST(!passes({{{}, {{0, 1}, {9, 10}}}}), "another label");
    BOOST_TEST(!passes({{{}, {{0, 3}, {2, 1}}}}), "not connected");
    BOOST_TEST(!passes({good, {{}, {{0}, {4}}}}), "an overlap");
    BOOST_TEST(!passes({good, {0, {{0}, {4}}}}), "outside its holder");
}

BOOST_AUTO_TEST_CASE(a_bgl_graph_gets_its_own_descriptors) {
    boost::adjacency_list<boost::listS, boost::listS, boost::directedS, std::string> g;
    for (int copy = 0; copy < 3; ++copy)
        add_edge(add_vertex("conv", g), add_vertex("relu", g), g);
    auto const blocks = find_blocks(g, get(boost::vertex_bundle, g));
    BOOST_REQUIRE(blocks.size() == 1 && blocks[0].copies.size() == 3);
    for (auto const& copy : blocks[0].copies)
        BOOST_TEST((g[copy.at(0)] == "conv" && boost::edge(copy[0], copy.at(1), g).second));
}

BOOST_AUTO_TEST_SUITE_END()
