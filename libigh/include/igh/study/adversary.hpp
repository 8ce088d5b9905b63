#pragma once

// The search for two different graphs that an invariant gives one value.

#include <igh/study/confusion.hpp>
#include <igh/study/families.hpp>

#include <functional>
#include <optional>

namespace igh {

/// Graphs of one size that are built to be hard to tell apart.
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

/// The families of one kind, up to so many vertices, or with 0 up to the kind's usual size.
///
/// "biregular", "covers", "cfi" and "multipede" are the cells above. The others are simple and
/// undirected, with each edge both ways: "graphs", all of up to 8 vertices; "graph8c", the
/// connected ones of 8; "regular"; "csl", the circular skip links; "strongly-regular"; and
/// "undirected-cfi". "undirected" is all of those but graph8c, which "graphs" includes. Throws
/// input_error, with the choices, for any other name.
std::vector<family> families_named(std::string_view kind, unsigned max_vertices = 0,
                                   std::uint64_t seed = 0);

/// A function has given two numberings of one graph different values.
class not_an_invariant : public error {
public:
    not_an_invariant(std::string_view name, graph_pair copies, std::array<std::string, 2> results);

    graph_pair graphs;
    std::array<std::string, 2> values;
};

/// Is told of a function that is no invariant, once, and the search goes on. Without one, the
/// search throws the error.
using split_handler = std::function<void(not_an_invariant const&)>;

struct attack_result {
    std::vector<tally> scores; ///< One for each family.
    /// The confused graphs of all families, grouped by value. The first two graphs of the first
    /// group are the smallest pair.
    std::vector<colliding_group> groups;
    /// For each family, the pairs of classes that share a value.
    std::vector<std::uint64_t> pairs{};
};

/// How `f` does within each family. All graphs go to `f` in one batch, with a renumbered copy of
/// each, or several if the graphs are few.
attack_result attack(std::span<family const> families, any_invariant f,
                     split_handler const& on_split = {});

struct counterexample_options {
    unsigned max_vertices = 72;
    /// Names for families_named, or "cells" for the small cells. Empty for all kinds of cell.
    std::vector<std::string> families{};
    split_handler on_split{};
};

/// Two graphs that are not isomorphic and have one value, shrunk; or nothing if the search finds
/// none.
///
/// By default it tries the cells of up to 5 vertices and 3 colors, those of 6 vertices and up to 9
/// edges, the uncolored ones of 7, and the uncolored ones of 8 with up to 10 edges: about 160,000
/// in all. Then it tries the families, smallest first, and passes over any that `f` refuses with
/// limit_error. `f` runs on this thread, and is checked on renumbered copies. It gets each cell,
/// and each copy of one, in topological order.
std::optional<graph_pair> find_counterexample(any_invariant f,
                                              counterexample_options const& options = {});

} // namespace igh
