#pragma once

// The search for two different graphs that an invariant gives one value.

#include <igh/study/confusion.hpp>
#include <igh/study/families.hpp>

#include <optional>

namespace igh {

/// Cells of one size that are built to be hard to tell apart.
struct family {
    std::string name;
    std::vector<colored_graph> graphs;
};

family biregular_family(biregular_shape shape);
family random_biregular_family(biregular_shape shape, std::uint64_t draws, std::uint64_t seed);

/// Each of these gives the families of its kind whose cells have at most so many vertices.
std::vector<family> biregular_families(unsigned max_vertices);
std::vector<family> cover_families(unsigned max_vertices);
/// Cai-Furer-Immerman pairs over Moebius ladders: first compact_cfi_pair's, and then cfi_pair's.
std::vector<family> cfi_families(unsigned max_vertices);
/// One multipede_pair each for 6, 12, 24, ... bits.
std::vector<family> multipede_families(unsigned max_vertices, std::uint64_t seed);

struct attack_result {
    struct score {
        std::size_t classes = 0;
        std::size_t values = 0;
    };

    std::vector<score> scores; ///< One for each family.
    /// The confused graphs of all families, grouped by value. The first two graphs of the first
    /// group are the smallest pair.
    std::vector<confusion::group> groups;
};

/// How `f` does within each family. All graphs go to `f` in one batch.
attack_result attack(std::span<family const> families, any_invariant f);

struct counterexample_options {
    unsigned max_vertices = 72;
};

/// Two cells that are not isomorphic and have one value, shrunk; or nothing if the search finds
/// none.
///
/// It tries the cells of up to 5 vertices and 3 colors, those of 6 vertices and up to 9 edges, the
/// uncolored ones of 7, and the uncolored ones of 8 with up to 10 edges: about 160,000 in all. Then
/// it tries the families, smallest first, and passes over any that `f` refuses with limit_error.
/// `f` gets only cells in topological order, and runs on this thread.
std::optional<graph_pair> find_counterexample(any_invariant f,
                                              counterexample_options const& options = {});

} // namespace igh
