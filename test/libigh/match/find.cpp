#include "support/edits.hpp"
#include "support/patterns.hpp"
#include "support/test.hpp"
#include "support/workloads.hpp"

#include <igh/match/find.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <set>

using namespace igh;
using namespace igh::test;

namespace {

std::vector<occurrence> occurrences(colored_graph const& pattern, colored_graph const& g,
                                    find_options const& options = {}) {
    std::vector<occurrence> all;
    find_pattern(
        pattern, g, [&](occurrence const& found) { return all.push_back(found), true; }, options);
    return all;
}

/// The labels of the edges from one vertex to another, ascending, with "" for none.
std::vector<color> labels_between(colored_graph const& g, vertex_id u, vertex_id v) {
    std::vector<color> labels;
    for (auto const [source, next] : g.edges)
        if (source == u && next == v)
            labels.push_back(color::of_edge(""));
        else if (source == u && g.colors[next].is_edge() &&
                 std::ranges::count(g.edges, edge{next, v}) != 0)
            labels.push_back(g.colors[next]);
    std::ranges::sort(labels);
    return labels;
}

/// Every mapping, by trying each vertex for each vertex and each order of parallel edges.
std::set<occurrence> mappings_by_brute_force(colored_graph const& pattern, colored_graph const& g,
                                             find_options const& options) {
    auto const edges_fit = [&](auto from, auto to) {
        auto const wanted = labels_between(pattern, from.first, to.first);
        auto found = labels_between(g, from.second, to.second);
        if (wanted.size() > found.size() || (options.induced && wanted.size() < found.size()))
            return false;
        while (!std::equal(wanted.begin(), wanted.end(), found.begin(), options.fits))
            if (!std::ranges::next_permutation(found).found)
                return false;
        return true;
    };
    std::set<occurrence> all{{}};
    for (vertex_id p = 0; p < pattern.order(); ++p) {
        if (pattern.colors[p].is_edge())
            continue;
        for (occurrence const& shorter : std::exchange(all, {})) {
            for (vertex_id v = 0; v < g.order(); ++v) {
                occurrence longer = shorter;
                auto const last = longer.emplace_back(p, v);
                if (!g.colors[v].is_edge() && options.fits(pattern.colors[p], g.colors[v]) &&
                    std::ranges::count(shorter, v, &decltype(last)::second) == 0 &&
                    std::ranges::all_of(longer, [&](auto other) {
                        return edges_fit(last, other) && edges_fit(other, last);
                    }))
                    all.insert(longer);
            }
        }
    }
    return all;
}

} // namespace

BOOST_AUTO_TEST_SUITE(patterns)

BOOST_AUTO_TEST_CASE(the_occurrences_under_all_symmetries_are_each_mapping_once) {
    random_engine random(1);
    std::size_t total = 0;
    for (unsigned trial = 0; trial < 3000; ++trial) {
        colored_graph pattern = random_labeled(4, trial % 3, random);
        std::erase_if(pattern.edges, [&](edge e) {
            return !pattern.colors[e.source].is_edge() && !pattern.colors[e.target].is_edge() &&
                   random() % 3 != 0;
        });
        colored_graph const g =
            disjoint_union(random_labeled(5, trial % 3, random),
                           trial % 4 == 0 ? shuffled(pattern, random) : colored_graph());
        for (color& c : pattern.colors)
            c = random() % 3 != 0 ? c : c.is_edge() ? color::of_edge("*") : "*";
        find_options const options{.induced = trial % 5 == 0};
        auto const symmetries =
            mappings_by_brute_force(pattern, pattern, {.fits = std::equal_to()});
        std::multiset<occurrence> all;
        for (occurrence const& found : occurrences(pattern, g, options)) {
            for (occurrence moved : symmetries) {
                for (auto& [p, v] : moved)
                    v = std::ranges::find(found, v, &occurrence::value_type::first)->second;
                all.insert(moved);
            }
        }
        BOOST_REQUIRE(std::ranges::equal(all, mappings_by_brute_force(pattern, g, options)));
        total += all.size();
    }
    BOOST_TEST(total > 3000U);
}

BOOST_AUTO_TEST_CASE(counts_agree_with_vf2_on_parts_of_larger_graphs) {
    random_engine random(2);
    for (colored_graph const& g : {transformer(2), multiplier(3), fft_butterfly(3), paley_graph(13),
                                   scattering_workflow(3, 3)}) {
        for (unsigned const order : {1, 3, 5, 8}) {
            colored_graph const pattern = random_part(g, order, random);
            for (bool const induced : {false, true})
                BOOST_TEST(occurrences(pattern, g, {induced}).size() *
                               prepared_vf2(pattern, pattern)() ==
                           prepared_vf2(pattern, g, induced)());
        }
    }
    // A set of a pattern's vertices then has several words.
    BOOST_TEST(occurrences(shuffled(path(150), random), shuffled(path(170), random)).size() == 21U);
}

BOOST_AUTO_TEST_CASE(a_search_is_lazy_and_ends_as_undecided) {
    colored_graph const g = paley_graph(101);
    auto const once = [](occurrence const&) { return false; };
    BOOST_TEST(find_pattern(path(40), g, once) == 1U);
    auto const always = [](occurrence const&) { return true; };
    BOOST_CHECK_THROW(
        find_pattern(path(40), g, always, {.time_limit = std::chrono::milliseconds(5)}), undecided);
}

BOOST_AUTO_TEST_CASE(undirected_bgl_graphs_answer_in_their_own_descriptors) {
    using graph =
        boost::adjacency_list<boost::listS, boost::listS, boost::undirectedS, std::string>;
    auto const clique = [](graph& g, std::initializer_list<char const*> colors) {
        for (char const* c : colors)
            for (auto const v = add_vertex(c, g);
                 auto const u : boost::make_iterator_range(vertices(g)))
                if (u != v)
                    add_edge(u, v, g);
    };
    graph triangle;
    graph g;
    clique(triangle, {"a", "a", "b"});
    clique(g, {"a", "b", "a", "a", "a", "c"});
    auto const check = [&](auto const& pairs) {
        for (auto const& [p, v] : pairs)
            BOOST_TEST(triangle[p] == g[v]);
        return true;
    };
    auto const colors = [](graph const& h) { return get(boost::vertex_bundle, h); };
    BOOST_TEST(find_pattern(triangle, colors(triangle), g, colors(g), check) == 6U); // 4 choose 2.
}

BOOST_AUTO_TEST_SUITE_END()
