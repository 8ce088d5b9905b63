#include "isomorphism/class_code.hpp"
#include "support/test.hpp"

#include <map>
#include <set>

using namespace igh;
using namespace igh::test;

BOOST_AUTO_TEST_SUITE(class_codes)

BOOST_AUTO_TEST_CASE(the_relations_on_four_points_have_3044_codes) { // OEIS A000595.
    detail::class_coder::dictionary texts;
    detail::class_coder coder({}, texts);
    std::set<std::string> codes;
    std::string code;
    for (unsigned bits = 0; bits < 1 << 16; ++bits) {
        colored_graph g{{0, 0, 0, 0}, {}};
        for (vertex_id bit = 0; bit < 16; ++bit)
            if ((bits >> bit & 1) != 0)
                g.edges.push_back({bit / 4, bit % 4});
        coder(g, code);
        codes.insert(code);
    }
    BOOST_TEST(codes.size() == 3044U);
    BOOST_TEST(coder.declined == 0U);
}

BOOST_AUTO_TEST_CASE(two_coders_find_the_classes_of_the_canonical_form) {
    random_engine random(1);
    auto const below = [&](unsigned end) { return static_cast<unsigned>(random() % end); };
    std::vector<colored_graph> graphs{{}, rook_graph(), shrikhande_graph(), path(64), path(65)};
    // But for their parallel edges, the two sources would be twins.
    graphs.insert(graphs.end(), 20,
                  {{0, 0, 0, 0}, {{0, 2}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {1, 3}}});
    for (int trial = 0; trial < 1500; ++trial) {
        graphs.push_back(random_multigraph(1 + below(5), below(7), 2, random));
        graphs.push_back(random_regular(4 + below(8), 1 + below(2), random));
        graphs.push_back(random_lift(random_dag(3, 3, 2, random), 2 + below(2), random));
        colored_graph& named = graphs.emplace_back(random_multigraph(3, below(3), 1, random));
        for (color& c : named.colors) // More texts than the dictionary holds.
            c = std::array<color, 4>{std::to_string(below(300)), 59 + below(5), -3,
                                     color::of_edge(below(2))}
                    .at(below(4));
    }
    detail::class_coder::dictionary texts;
    std::array coders{detail::class_coder({}, texts), detail::class_coder({}, texts)};
    canonizer specification;
    std::map<std::string, std::string> code_of_form;
    std::map<std::string, std::string> form_of_code;
    std::string code;
    for (colored_graph const& g : graphs) {
        std::string const form = specification.code(g);
        for (detail::class_coder& coder : coders) {
            coder(shuffled(g, random), code);
            BOOST_REQUIRE(code_of_form.try_emplace(form, code).first->second == code);
            BOOST_REQUIRE(form_of_code.try_emplace(code, form).first->second == form);
        }
    }
    BOOST_TEST(coders[0].declined > 10U);
    BOOST_TEST(coders[0].declined < graphs.size() / 5);
}

BOOST_AUTO_TEST_SUITE_END()
