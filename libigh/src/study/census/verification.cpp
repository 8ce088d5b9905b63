#include "census.hpp"

#include <igh/isomorphism/permutations.hpp>
#include <igh/isomorphism/vf2.hpp>

namespace igh {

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
        mapping = find_isomorphism_by_vf2(g, h);
    else if (judge == oracle::permutations)
        mapping = find_isomorphism_by_permutations(g, h);
    else
        mapping = find_isomorphism_by_canonical_form(g, h);
    if (mapping && !is_isomorphism(g, h, *mapping))
        throw error("the oracle gave a mapping that is no isomorphism; this is a fault in igh");
    return mapping.has_value();
}

verification detail::take_census(any_space const& s, any_invariant const& f,
                                 census_options const& options) {
    if (options.basic.how == method::paper && s.bounds() != nullptr)
        return follow_the_paper(*s.bounds(), f, options.basic);
    return options.basic.how == method::structure ? census_by_structure(s, f, options)
                                                  : take_census(source_of(s), {f}, options);
}

verification verify(space const& s, any_invariant const& f, verification_options const& options) {
    return detail::take_census(*detail::any_space::of(s), f, {options});
}

verification verify_architectures(space_classes const& classes, any_invariant const& f,
                                  verification_options const& options) {
    return detail::take_census(*detail::any_space::of(classes.whole()), f, {options});
}

} // namespace igh
