#include "methods.hpp"
#include "pair_order.hpp"

#include <igh/invariant/registry.hpp>
#include <igh/isomorphism/permutations.hpp>
#include <igh/isomorphism/vf2.hpp>

#include <unordered_set>

namespace igh {

void detail::examine_group(std::string const& value, std::span<colored_graph const> graphs,
                           oracle judge, any_invariant& concat, verification& result) {
    // Up to this size all pairs of a group are confirmed different, and above it each with this
    // many.
    constexpr std::size_t most_rivals = 32;
    std::unordered_set<std::string> structures;
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        for (std::size_t rival = i - std::min(i, most_rivals); rival < i; ++rival)
            if (are_isomorphic(judge, graphs[rival], graphs[i]))
                throw error("one class was listed twice, under " + value +
                            "; this is a fault in igh");
        structures.insert(concat(graphs[i]));
    }
    result.digest_collisions += structures.size() - 1;
    result.structural_collisions += graphs.size() - structures.size();
}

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
    for (colliding_group const& group : result.groups) {
        std::vector<colored_graph> graphs;
        graphs.reserve(group.graphs.size());
        for (small_graph const& g : group.graphs)
            graphs.push_back(to_graph(g));
        detail::examine_group(group.value, graphs, options.judge, concat, result);
    }
    return result;
}

} // namespace igh
