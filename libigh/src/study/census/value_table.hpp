#pragma once

#include "census_pass.hpp"

namespace igh::detail {

/// The memory of a census: a fingerprint of each value, with its graph's number and size. Sorting
/// shows the repeats. Where not all fit in memory, each pass over the graphs keeps another share,
/// and each process of a team keeps another share of that.
class value_table {
public:
    /// 76 bits: a false match among 10^9 values has a chance of 10^-5.
    using value_print = std::array<std::uint64_t, 2>;

    /// A graph whose value an earlier one has.
    struct repeat {
        value_print value;
        listed_graph graph;
        listed_graph earlier;
    };

    /// Only the repeats of so many graphs are kept, those with the lowest numbers.
    static constexpr std::size_t most_repeats = 1'000'000;
    static void keep_the_first(std::vector<repeat>& repeats);

    /// The passes that this process's memory calls for. Throws limit_error if those are too many.
    static unsigned passes_for(std::uint64_t graphs, census_options const& options);

    value_table(std::uint64_t graphs, unsigned passes, census_options const& options);

    void begin_pass(unsigned pass);

    /// Gives the batch a text with what this pass keeps of it. Any thread may call this.
    void pack(std::span<listed_graph const> listed, graph_batch& batch) const;
    /// Adds this process's share of such a text, and appends that of each other to its own text.
    void add_or_pass_on(std::string_view text, std::vector<std::string>& outgoing);
    void add(std::string_view text);
    void end_pass();

    /// A value counts at the size of its first graph.
    std::vector<std::pair<graph_size, tally>> sizes;
    std::uint64_t pairs = 0;
    std::vector<repeat> repeats;

private:
    /// `low` has, from the top: 12 more bits of the fingerprint, the graph's number, and its place
    /// in `sizes`. An entry with the last such place is a counter, and its number says how many
    /// repeats of the value have left the table.
    struct entry {
        std::uint64_t high;
        std::uint64_t low;

        value_print value() const { return {high, low >> 52}; }
        friend auto operator<=>(entry const&, entry const&) = default;
    };

    struct sorted_bucket {
        std::vector<entry> entries;
        std::vector<std::pair<entry, entry>> repeats; // Each with the first of its value.
    };

    std::uint64_t number_in(entry e) const { return e.low << 12 >> 12 >> size_bits_; }
    std::size_t size_in(entry e) const { return e.low & last_size_; }
    entry entry_of(value_print value, std::uint64_t number, std::size_t size) const {
        return {value[0], value[1] << 52 | number << size_bits_ | size};
    }

    /// Returns the pairs of graphs with one value that the bucket has had.
    std::uint64_t take_repeats(sorted_bucket& bucket) const;
    void note(sorted_bucket& bucket);

    std::uint64_t graphs_;
    census_options const& options_;
    unsigned passes_;
    unsigned pass_ = 0;
    unsigned size_bits_;
    std::size_t last_size_;
    std::map<graph_size, std::size_t> places_; // In `sizes`.
    std::vector<std::vector<entry>> buckets_;
};

} // namespace igh::detail
