#include "methods.hpp"
#include "pair_order.hpp"

#include <igh/invariant/registry.hpp>
#include <igh/isomorphism/permutations.hpp>
#include <igh/isomorphism/vf2.hpp>

#include <unordered_set>

namespace igh {
namespace {

/// Up to this size all pairs of a group are confirmed different, and above it each with this many.
constexpr std::size_t most_rivals = 32;

void examine(colliding_group const& group, oracle judge, any_invariant& concat,
             verification& result) {
    std::vector<colored_graph> graphs;
    std::unordered_set<std::string> structures;
    for (small_graph const& member : group.graphs) {
        colored_graph g = to_graph(member);
        for (std::size_t i = graphs.size() - std::min(graphs.size(), most_rivals);
             i < graphs.size(); ++i)
            if (are_isomorphic(judge, graphs[i], g))
                throw error("one class was listed twice, under " + group.value +
                            "; this is a fault in igh");
        structures.insert(concat(g));
        graphs.push_back(std::move(g));
    }
    result.digest_collisions += structures.size() - 1;
    result.structural_collisions += graphs.size() - structures.size();
}

} // namespace

oracle oracle_named(std::string_view text) {
    constexpr std::array<std::string_view, 3> names{"vf2", "permutations", "canonical"};
    auto const* const found = std::find(names.begin(), names.end(), text);
    if (found == names.end())
        throw input_error("there is no oracle " + repr(text) +
                          "; choose from vf2, permutations, canonical");
    return static_cast<oracle>(found - names.begin());
}

bool are_isomorphic(oracle judge, colored_graph const& g, colored_graph const& h) {
    std::optional<vertex_mapping> mapping;
    if (judge == oracle::vf2)
        mapping = find_isomorphism(g, h);
    else if (judge == oracle::permutations)
        mapping = find_isomorphism_by_permutations(g, h);
    else
        mapping = find_isomorphism_by_canonical_form(g, h);
    if (mapping && !is_isomorphism(g, h, *mapping))
        throw error("the oracle gave a mapping that is no isomorphism; this is a fault in igh");
    return mapping.has_value();
}

verification verify(space const& s, any_invariant const& f, verification_options const& options) {
    verification_options filled = options;
    if (!filled.start)
        filled.start = [](std::uint64_t) {};
    if (!filled.advance)
        filled.advance = [](std::size_t) {};
    verification result = options.how == method::paper ? detail::verify_by_algorithm_2(s, f, filled)
                                                       : detail::take_census(s, f, filled);
    if (options.counts_only)
        result.groups.clear();
    for (auto const& [size, counts] : result.by_size) {
        result.total.classes += counts.classes;
        result.total.values += counts.values;
    }
    auto const rank = [](colliding_group const& group) {
        small_graph const& g = group.graphs[0];
        return std::tuple(g.order, edge_count(g), g.predecessors, g.colors);
    };
    std::sort(result.groups.begin(), result.groups.end(),
              [&](auto const& a, auto const& b) { return rank(a) < rank(b); });
    detail::put_smallest_first(result.groups);
    any_invariant concat = make_invariant("igh-concat");
    for (colliding_group const& group : result.groups)
        examine(group, options.judge, concat, result);
    return result;
}

} // namespace igh
