#pragma once

#include <igh/space/batches.hpp>

#include <array>

namespace igh {

enum class method {
    orderly,   ///< One graph for each isomorphism class.
    paper,     ///< Algorithm 2: one graph for each value of the invariant.
    structure, ///< For `verify`: a census that hashes only the graphs that are not amenable.
};

/// Throws input_error, with the choices, for any other text than the name of a method.
method method_named(std::string_view text);

/// Algorithm 2 on all cores: the graphs of enumerate_by_hash, in its order, through the stages.
/// `stages.advance` hears of all candidates. Throws limit_error at the start
/// if the values cannot fit in memory. Returns the number of graphs yielded.
std::uint64_t run_paper_method(space const& s, batch_stages const& stages);

/// Two different graphs have one value.
class collision_error : public error {
public:
    collision_error(std::string const& value, std::array<space_member, 2> both)
        : error("different graphs share the hash " + value), graphs(std::move(both)) {}

    std::array<space_member, 2> graphs;
};

/// Lists a space by ascending value, each class as the graph that Algorithm 2 meets first. This is
/// the content of NAS-Bench-101's `generated_graphs.json`.
///
/// Nothing reaches the stages before all is known to be well: it throws limit_error at the start if
/// the space cannot fit in memory, and with the orderly method collision_error if two classes share
/// a value.
std::uint64_t run_sorted(space const& s, method how, batch_stages const& stages);

/// The same for the graphs of any source, which are not renumbered. A graph that comes again is
/// listed once. Throws input_error if the source mixes the forms of space_member.
std::uint64_t run_sorted(graph_source const& source, std::uint64_t size,
                         batch_stages const& stages);

} // namespace igh
