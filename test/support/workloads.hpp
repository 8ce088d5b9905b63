#pragma once

// The DAGs that logic synthesis and parallel programs make, for tests and benchmarks.

#include "graphs.hpp"

namespace igh::test {

/// Circuits of AND gates and inverters, each gate built once.
colored_graph barrel_shifter(unsigned stages);
colored_graph multiplier(unsigned bits);
colored_graph divider(unsigned bits);
/// Whether most of an odd number of inputs are set, by a tree of adders.
colored_graph voter(unsigned inputs);

colored_graph fft_butterfly(unsigned stages);
/// A vertex for each product of two entries, and one that sums those of a row and a column.
colored_graph matrix_product(unsigned size);
/// Each point takes itself and its four neighbors on a torus, from the step before.
colored_graph torus_stencil(unsigned side, unsigned steps);
/// In each layer and head, a score for each pair of tokens, a softmax for each row, and the sums.
colored_graph attention(unsigned tokens, unsigned heads, unsigned layers);
/// In each round, each worker sends a message to each worker of the next.
colored_graph shuffles(unsigned workers, unsigned rounds);
/// A job for each pair of samples, fed by both.
colored_graph pair_jobs(unsigned samples);
/// A job for each choice of one value on every axis, and one vertex that gathers the results.
colored_graph sweep(std::vector<unsigned> const& axes);

/// A row of BERT's blocks, of 35 operators each, that all read one mask.
colored_graph transformer(unsigned blocks);
/// For each sample the same steps, which scatter into chunks that read a shared reference.
colored_graph scattering_workflow(unsigned samples, unsigned chunks);

/// A cell without its input, its output and its colors, with each edge both ways.
colored_graph undirected_inside(colored_graph const& cell);

} // namespace igh::test
