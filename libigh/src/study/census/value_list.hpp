#pragma once

// All values of a function in memory, for the questions that a fingerprint cannot answer.

#include "census_pass.hpp"

namespace igh::detail {

/// Two graphs are confused if they have one key, and their numbers are within the tolerance. An
/// exact value is all key. Graphs with one key have equally many numbers.
struct value_list {
    std::vector<listed_graph> graphs;
    std::vector<std::uint64_t> keys;
    std::vector<double> numbers;
    std::vector<std::size_t> starts{0};
    double tolerance = 0;
    split_report splits;

    /// Throws input_error for a number that is not finite.
    static value_list of(census_source const& source, candidate const& c,
                         census_options const& options);

    /// Confuses the graphs that both lists confuse.
    static value_list joint(value_list const& a, value_list const& b);

    std::span<double const> numbers_of(std::size_t i) const {
        return std::span(numbers).subspan(starts[i], starts[i + 1] - starts[i]);
    }

    bool confuses(std::size_t i, std::size_t j) const;
};

struct close_pairs {
    std::uint64_t count = 0;
    std::vector<vertex_id> firsts; ///< For each graph, the first that close pairs connect it with.
    std::optional<std::array<listed_graph, 2>> smallest; ///< The larger graph first.
    std::optional<double> gap; ///< The least difference above `noise`, to within the noise.
    bool has_least_gap = true;
};

/// By a k-d tree for each key. The gap is sought only if `noise` is given.
close_pairs find_close_pairs(value_list const& values, std::optional<double> noise = {});

} // namespace igh::detail
