#pragma once

// The algorithms on BGL graphs that have no colors. Each is the call with the map `no_colors`.

#include <igh/edit/diff.hpp>
#include <igh/invariant/amenable.hpp>
#include <igh/invariant/iterative_hash.hpp>
#include <igh/isomorphism/automorphisms.hpp>
#include <igh/isomorphism/difference.hpp>
#include <igh/isomorphism/permutations.hpp>
#include <igh/isomorphism/refinement.hpp>
#include <igh/isomorphism/vf2.hpp>

namespace igh {

template <uncolored_graph Graph>
auto to_graph(Graph const& g) {
    return to_graph(g, no_colors());
}

template <digest Digest = md5, uncolored_graph Graph>
auto iterative_hash(Graph const& g, round_count rounds = {}) {
    return iterative_hash<Digest>(g, no_colors(), rounds);
}

template <digest Digest = md5, uncolored_graph Graph>
auto vertex_hashes(Graph const& g, round_count rounds = {}) {
    return vertex_hashes<Digest>(g, no_colors(), rounds);
}

template <uncolored_graph Graph>
auto stable_coloring(Graph const& g) {
    return stable_coloring(g, no_colors());
}

template <uncolored_graph Graph>
auto failed_condition(Graph const& g) {
    return failed_condition(g, no_colors());
}

template <uncolored_graph Graph>
bool is_amenable(Graph const& g) {
    return is_amenable(g, no_colors());
}

template <uncolored_graph Graph>
auto find_lookalike(Graph const& g, search_options const& options = {}) {
    return find_lookalike(g, no_colors(), options);
}

template <uncolored_graph Graph>
auto canonical_form(Graph const& g, search_options const& options = {}) {
    return canonical_form(g, no_colors(), options);
}

template <uncolored_graph Graph>
auto label_canonically(Graph const& g, search_options const& options = {}) {
    return label_canonically(g, no_colors(), options);
}

template <uncolored_graph Graph>
auto automorphism_generators(Graph const& g, search_options const& options = {}) {
    return automorphism_generators(g, no_colors(), options);
}

template <uncolored_graph G, uncolored_graph H>
auto find_isomorphism(G const& g, H const& h) {
    return find_isomorphism(g, no_colors(), h, no_colors());
}

template <uncolored_graph G, uncolored_graph H>
auto find_isomorphism_by_permutations(G const& g, H const& h) {
    return find_isomorphism_by_permutations(g, no_colors(), h, no_colors());
}

template <uncolored_graph G, uncolored_graph H>
auto find_isomorphism_by_canonical_form(G const& g, H const& h,
                                        search_options const& options = {}) {
    return find_isomorphism_by_canonical_form(g, no_colors(), h, no_colors(), options);
}

template <uncolored_graph G, uncolored_graph H>
auto first_difference(G const& g, H const& h) {
    return first_difference(g, no_colors(), h, no_colors());
}

template <uncolored_graph G, uncolored_graph H>
auto diff(G const& g, H const& h, diff_options const& options = {}) {
    return diff(g, no_colors(), h, no_colors(), options);
}

template <uncolored_graph G, uncolored_graph H>
auto edit_distance(G const& g, H const& h, diff_options const& options = {}) {
    return edit_distance(g, no_colors(), h, no_colors(), options);
}

template <uncolored_graph G, uncolored_graph H, class Mapping>
bool is_isomorphism(G const& g, H const& h, Mapping const& mapping) {
    return is_isomorphism(g, no_colors(), h, no_colors(), mapping);
}

} // namespace igh
