#define BOOST_TEST_MODULE igh
#include "support/test.hpp"

namespace igh::test {

std::string data_file(std::string const& name) {
    return "test/data/" + name; // The tests run from the project's root.
}

std::vector<space> small_spaces() {
    std::vector<space> spaces;
    for (auto const kind : {space_kind::cell, space_kind::computational, space_kind::dag}) {
        unsigned const extra = kind == space_kind::cell ? 1 : 0;
        for (unsigned const edges : {1U, 2U, 4U, 5U, 6U, all_edges}) {
            spaces.push_back({kind, 1, 3 + extra, edges, 4});
            spaces.push_back({kind, 1, 4 + extra, edges, 2});
            spaces.push_back({kind, 1, 5 + extra, edges, 1});
        }
        spaces.push_back({kind, 6, 6, kind == space_kind::dag ? 3U : 7U, 1});
    }
    spaces.push_back({space_kind::dag, 1, 5, 0, 3});
    spaces.push_back({space_kind::cell, 6, 6, 7, 3});
    return spaces;
}

} // namespace igh::test
