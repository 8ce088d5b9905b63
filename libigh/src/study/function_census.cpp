#include "function_census.hpp"

#include "pair_order.hpp"
#include "relabeling.hpp"

#include <igh/space/orderly.hpp>
#include <igh/space/size.hpp>
#include <igh/system/memory.hpp>

namespace igh::detail {
namespace {

/// The first graphs are so small that one relabeling often changes little, so they get several.
constexpr std::uint64_t thoroughly_tried = 256;
constexpr unsigned thorough_tries = 8;

void note_repeat(small_graph& smallest, small_graph const& g, function_census& result) {
    bool const is_smaller = size_of(g) < size_of(smallest);
    function_census::pair const pair{is_smaller ? g : smallest, is_smaller ? smallest : g};
    if (!result.smallest_pair || pair_rank(pair) < pair_rank(*result.smallest_pair))
        result.smallest_pair = pair;
    smallest = pair[0];
}

} // namespace

function_census
take_function_census(space const& s, bool topological,
                     std::function<std::size_t(small_graph const&)> const& number_of) {
    check_listable(s);
    std::uint64_t const size = listed_size(s);
    require_memory(
        250 * static_cast<double>(size), "a value for each class of this space",
        "choose a smaller space, or use igh-verify --method orderly --invariant-command");
    function_census result;
    std::vector<small_graph> smallest_with; // Each value. One that only a relabeling had is empty.

    // After a split by any numbering, the question left is whether topological ones split too.
    auto const try_relabeling = [&](small_graph const& g, std::size_t value, std::uint64_t seed) {
        bool const keeps_order = topological || result.split;
        small_graph const h = relabeled(g, keeps_order ? random_topological_numbering(g, seed)
                                                       : random_numbering(g.order, seed));
        if (h != g && number_of(h) != value) {
            result.split = {g, h};
            result.split_is_topological = true;
            for (vertex_id v = 0; v < h.order; ++v)
                result.split_is_topological &= h.predecessors[v] >> v == 0;
        }
    };
    enumerate(s, [&](small_graph const& g) {
        std::uint64_t const number = result.classes++;
        std::size_t const value = number_of(g);
        if (value >= smallest_with.size())
            smallest_with.resize(value + 1);
        if (smallest_with[value].order == 0) {
            smallest_with[value] = g;
            ++result.values;
        } else {
            note_repeat(smallest_with[value], g, result);
        }
        unsigned const tries = number < thoroughly_tried          ? thorough_tries
                               : is_relabeled(number, size, 1024) ? 1
                                                                  : 0;
        for (unsigned i = 0; i < tries && !result.split_is_topological; ++i)
            try_relabeling(g, value, number * thorough_tries + i);
    });
    return result;
}

} // namespace igh::detail
