// The questions about pairs of graphs: which of two functions confuses them, or whether one does.

#include "system/interruption.hpp"
#include "value_list.hpp"

#include <igh/isomorphism/find_isomorphism.hpp>

namespace igh::detail {
namespace {

/// The smallest pair that `own` confuses and `other` does not. `firsts` is of own's close pairs.
std::vector<std::uint64_t> smallest_witness(value_list const& own, value_list const& other,
                                            std::vector<vertex_id> const& firsts) {
    std::vector<listed_graph> ascending = own.graphs;
    std::ranges::sort(ascending);
    std::vector<std::vector<listed_graph>> earlier(firsts.size()); // By their first.
    std::vector<listed_graph> best;
    for (listed_graph const& g : ascending) {
        check_interruption();
        if (!best.empty() && g.size() != best[1].size())
            break;
        auto& rivals = earlier[firsts[g.number]];
        auto const rival = std::ranges::find_if(rivals, [&](listed_graph const& h) {
            return own.confuses(g.number, h.number) && !other.confuses(g.number, h.number);
        });
        if (rival != rivals.end() && (best.empty() || rival->size() < best[0].size()))
            best = {*rival, g};
        // Exact values that equal an earlier graph's can make no smaller pair than those.
        if (rivals.empty() || rival != rivals.end() || !own.numbers.empty() ||
            !other.numbers.empty())
            rivals.push_back(g);
    }
    return {best.at(0).number, best.at(1).number};
}

} // namespace

std::string_view versus_result::verdict() const {
    if (sides[0].pairs_alone == 0)
        return sides[1].pairs_alone == 0 ? "equal" : "stronger";
    return sides[1].pairs_alone == 0 ? "weaker" : "incomparable";
}

versus_result compare_candidates(census_source const& source, std::array<candidate, 2> const& both,
                                 census_options const& options) {
    std::array const values{value_list::of(source, both[0], options),
                            value_list::of(source, both[1], options)};
    std::uint64_t const shared = find_close_pairs(value_list::joint(values[0], values[1])).count;
    versus_result result{source.size, {}};
    for (std::size_t i = 0; i < 2; ++i) {
        close_pairs const close = find_close_pairs(values.at(i));
        auto& side = result.sides.at(i);
        side = {values.at(i).splits, close.count, close.count - shared, {}};
        if (side.pairs_alone != 0) {
            auto const pair =
                fetch(source, smallest_witness(values.at(i), values.at(1 - i), close.firsts));
            side.witness = {pair[0], pair[1]};
        }
    }
    return result;
}

pairs_result judge_pairs(census_source const& source, candidate const& c,
                         census_options const& options) {
    if (source.size % 2 != 0)
        throw input_error(source.name + " has " + std::to_string(source.size) +
                          " graphs, and an odd number makes no pairs");
    value_list const values = value_list::of(source, c, options);
    pairs_result result{values.splits, source.size / 2};
    auto const next = source.cursor();
    for (std::uint64_t pair = 0; pair < result.pairs; ++pair) {
        graph_pair const graphs{*next().graph, *next().graph};
        bool const is_confused = values.confuses(2 * pair, 2 * pair + 1);
        if (find_isomorphism(graphs[0], graphs[1], {.form = form_kind::fast})) {
            ++result.isomorphic;
            if (!is_confused && result.splits++ == 0)
                result.split_example = graphs;
        } else if (is_confused) {
            result.confused.push_back(pair + 1);
        } else {
            ++result.told_apart;
        }
    }
    return result;
}

} // namespace igh::detail
