#pragma once

// One listing of a census's source, on all threads.

#include "census.hpp"

namespace igh::detail {

/// A graph of the source. They are ordered by size first.
struct listed_graph {
    std::uint32_t vertices = 0;
    std::uint32_t edges = 0; ///< An undirected edge counts once.
    std::uint64_t number = 0;

    graph_size size() const { return {vertices, edges}; }
    friend auto operator<=>(listed_graph const&, listed_graph const&) = default;
};

/// A copy whose numbering depends on the seed. With `is_topological`, the copy of a DAG is in
/// topological order.
colored_graph renumbered(colored_graph const& g, std::uint64_t seed, bool is_topological);

/// The largest difference between the doubles of two values; infinite if their numbers differ.
double difference(std::string_view a, std::string_view b);

/// The findings on renumbered copies, as numbers that processes can exchange.
struct split_tally {
    static constexpr std::uint64_t none = ~std::uint64_t{0};

    std::uint64_t count = 0;
    double noise = 0;
    /// The first copy that split, as its graph's number times `most_copies`, plus its own: among
    /// all copies, and among the topological ones.
    std::array<std::uint64_t, 2> first{none, none};

    void add(split_tally const& other);
};

struct census_pass {
    census_source const& source;
    census_options const& options;
    candidate const* scored = nullptr; ///< Null for no values.
    bool checks_copies = false;

    /// The numbers of the graphs to take, ascending. By default, this process's share of all.
    std::vector<std::uint64_t> const* wanted = nullptr;
    std::function<void(graph_batch&)> prepare{}; ///< On any thread.
    std::function<void(graph_batch&)> deliver{}; ///< On the caller's thread, in order.
    std::function<void()> meet{};                ///< Now and then, equally often in all processes.

    split_tally run() const;

    /// The number and the size of each graph in a batch that has values.
    std::vector<listed_graph> listed(graph_batch const& batch) const;
};

/// The graphs with these numbers, in that order.
std::vector<space_member> fetch(census_source const& source,
                                std::vector<std::uint64_t> const& numbers);

/// Makes the example again.
split_report report_of(split_tally const& tally, census_source const& source);

} // namespace igh::detail
