#pragma once

// What a census is taken of: one graph of each of some classes, which can be listed again and
// again.

#include "pair_order.hpp"
#include "space/any_space.hpp"

#include <igh/isomorphism/graph_set.hpp>

namespace igh::detail {

struct census_source {
    std::string name;
    std::uint64_t size = 0;
    std::function<member_cursor()> cursor;
    bool is_undirected = false;
    bool is_a_space = false; ///< Then the oracle confirms that confused graphs differ.
};

/// The space has to outlive the source.
census_source source_of(any_space const& s);

/// Graphs from files or from a caller, held in memory.
class graph_list {
public:
    /// `merges` keeps one graph of each class, and may change their order.
    explicit graph_list(bool merges = true) : merges_(merges) {}

    void add(colored_graph const& g, bool is_undirected);

    /// Those that were added, repeats included.
    std::uint64_t given() const { return given_; }

    /// The list has to outlive the source.
    census_source source(std::string name) const;

private:
    bool merges_;
    bool is_undirected_ = true;
    std::uint64_t given_ = 0;
    graph_set classes_{{.form = form_kind::fast}};
    std::vector<small_graph> small_; // Those that fit, since they take a tenth of the memory.
    std::vector<colored_graph> large_;
};

} // namespace igh::detail
