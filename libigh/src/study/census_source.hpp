#pragma once

// What a census is taken of: one graph of each of some classes, which can be listed again and
// again.

#include "architecture/any_space.hpp"
#include "pair_order.hpp"

#include <igh/isomorphism/graph_set.hpp>

namespace igh::detail {

/// A graph in the form in which its source has it.
using census_member = std::variant<small_graph, architecture, colored_graph>;
using member_pair = std::array<census_member, 2>;

inline colored_graph graph_of(census_member const& member) {
    if (auto const* const small = std::get_if<small_graph>(&member))
        return to_graph(*small);
    auto const* const encoding = std::get_if<architecture>(&member);
    return encoding != nullptr ? to_graph(*encoding) : std::get<colored_graph>(member);
}

/// Nothing if the graph does not fit.
std::optional<small_graph> as_small(colored_graph const& g);

struct census_source {
    /// Valid until the next. All are null after the last.
    struct next_member {
        small_graph const* small = nullptr;
        architecture const* encoding = nullptr;
        colored_graph const* graph = nullptr;
    };

    std::string name;
    std::uint64_t size = 0;
    std::function<std::function<next_member()>()> cursor;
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
