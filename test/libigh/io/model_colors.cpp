#include "io/models/model_graph.hpp"
#include "support/test.hpp"

using namespace igh::io::detail;

BOOST_AUTO_TEST_SUITE(model_colors)

BOOST_AUTO_TEST_CASE(a_color_gives_its_parts_back) {
    operation_color const conv{"Conv", {{"in1", "weight[4,3]"}, {"strides", "[2,2]"}}};
    BOOST_CHECK_EQUAL(spelled(conv).text(), "Conv(in1=weight[4,3], strides=[2,2])");
    operation_color const odd{as_name("f(x)"),
                              {{as_name("a=b"), "'), c=\\''"}, {"d", "{e=[1,2]}"}}};
    for (operation_color const& parts : {conv, odd, operation_color{"input 0"}})
        BOOST_CHECK(igh::show::parts_of(spelled(parts).text()) == parts);
}

BOOST_AUTO_TEST_SUITE_END()
