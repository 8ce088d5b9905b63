#pragma once

#include "graphs.hpp"

#include <map>

namespace igh::test {

/// With loops, cycles, parallel edges, and so many labels on about half of the edges.
colored_graph random_labeled(unsigned most_vertices, unsigned labels, random_engine& random);

/// Makes so many random changes, and returns what they cost. A change recolors a vertex, puts one
/// on an edge, or deletes one of up to eight edges; or it inserts, deletes or moves an edge.
std::size_t plant_edits(colored_graph& g, unsigned changes, random_engine& random);

/// Makes so many edits of cost 1: it mostly inserts or deletes an edge, which in an undirected
/// graph goes both ways, and else recolors or inserts a vertex.
void plant_single_edits(colored_graph& g, unsigned edits, bool undirected, random_engine& random);

/// Symmetric all through, and without colors: "regular", "grid", "torus" and "butterfly", of about
/// so many vertices. All but the butterfly have each edge both ways.
std::map<std::string, colored_graph> featureless_graphs(unsigned order, random_engine& random);

/// A chain with branches and two rings, mostly of one color, whose edges have labels and go both
/// ways.
colored_graph random_molecule(unsigned atoms, random_engine& random);

/// The specification of the distance: the least cost over all mappings of the smaller graph into
/// the larger. Every vertex with an edge's color must stand for an edge.
std::size_t distance_by_brute_force(colored_graph const& g, colored_graph const& h);

} // namespace igh::test
