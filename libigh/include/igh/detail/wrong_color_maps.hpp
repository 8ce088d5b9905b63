#pragma once

// A call whose color map has the wrong type, such as a std::vector or a map to floats, chooses one
// of these deleted overloads. The compiler then names the call and the map's type in a few lines,
// instead of explaining why each other overload does not fit.

#include <igh/invariant/iterative_hash.hpp>
#include <igh/isomorphism/canonical.hpp>

namespace igh {
namespace detail {

/// In a call without a color map, the options or the rounds stand in its place.
template <class Map, class Graph>
concept wrong_colors = not_a_color_map<Map, Graph> && !std::convertible_to<Map, search_options> &&
                       !std::convertible_to<Map, round_count>;

template <class G, class GColors, class H, class HColors>
concept a_wrong_color_map =
    readable_graph<G> && readable_graph<H> && !(color_map<GColors, G> && color_map<HColors, H>);

} // namespace detail

template <readable_graph G, detail::wrong_colors<G> C>
void to_graph(G const&, C const& must_map_to_integers_enums_or_texts, auto&&...) = delete;

template <digest Digest = md5, readable_graph G, detail::wrong_colors<G> C>
void iterative_hash(G const&, C const& must_map_to_integers_enums_or_texts, auto&&...) = delete;

template <digest Digest = md5, readable_graph G, detail::wrong_colors<G> C>
void vertex_hashes(G const&, C const& must_map_to_integers_enums_or_texts, auto&&...) = delete;

template <readable_graph G, detail::wrong_colors<G> C>
void stable_coloring(G const&, C const& must_map_to_integers_enums_or_texts, auto&&...) = delete;

template <readable_graph G, detail::wrong_colors<G> C>
void failed_condition(G const&, C const& must_map_to_integers_enums_or_texts, auto&&...) = delete;

template <readable_graph G, detail::wrong_colors<G> C>
void is_amenable(G const&, C const& must_map_to_integers_enums_or_texts, auto&&...) = delete;

template <readable_graph G, detail::wrong_colors<G> C>
void find_lookalike(G const&, C const& must_map_to_integers_enums_or_texts, auto&&...) = delete;

template <readable_graph G, detail::wrong_colors<G> C>
void canonical_form(G const&, C const& must_map_to_integers_enums_or_texts, auto&&...) = delete;

template <readable_graph G, detail::wrong_colors<G> C>
void label_canonically(G const&, C const& must_map_to_integers_enums_or_texts, auto&&...) = delete;

template <readable_graph G, detail::wrong_colors<G> C>
void automorphism_generators(G const&, C const& must_map_to_integers_enums_or_texts,
                             auto&&...) = delete;

template <class G, class C, class H, class D>
    requires detail::a_wrong_color_map<G, C, H, D>
void find_isomorphism(G const&, C const&, H const&, D const&, auto&&...) = delete;

template <class G, class C, class H, class D>
    requires detail::a_wrong_color_map<G, C, H, D>
void find_isomorphism_by_permutations(G const&, C const&, H const&, D const&, auto&&...) = delete;

template <class G, class C, class H, class D>
    requires detail::a_wrong_color_map<G, C, H, D>
void find_isomorphism_by_canonical_form(G const&, C const&, H const&, D const&, auto&&...) = delete;

template <class G, class C, class H, class D>
    requires detail::a_wrong_color_map<G, C, H, D>
void is_isomorphism(G const&, C const&, H const&, D const&, auto&&...) = delete;

template <class G, class C, class H, class D>
    requires detail::a_wrong_color_map<G, C, H, D>
void first_difference(G const&, C const&, H const&, D const&, auto&&...) = delete;

template <class G, class C, class H, class D>
    requires detail::a_wrong_color_map<G, C, H, D>
void diff(G const&, C const&, H const&, D const&, auto&&...) = delete;

template <class G, class C, class H, class D>
    requires detail::a_wrong_color_map<G, C, H, D>
void edit_distance(G const&, C const&, H const&, D const&, auto&&...) = delete;

} // namespace igh
