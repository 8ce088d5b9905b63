#pragma once

#include <igh/study/verification.hpp>

#include <set>
#include <span>

namespace igh::detail {

/// The memory of a census: a fingerprint of each value, with its graph's number and size. Sorting
/// shows the repeats. Where not all fit in memory, each pass over the graphs keeps another share.
class value_table {
public:
    /// The caller numbers the sizes of graphs below this.
    static constexpr unsigned size_count = 4096;

    /// Throws limit_error if so many graphs need too many passes.
    value_table(std::uint64_t graphs, verification_options const& options);

    unsigned passes() const { return passes_; }
    void begin_pass(unsigned pass);

    /// Appends a graph's entry, if this pass keeps it. Any thread may call this.
    void pack(std::string& bytes, std::string_view value, std::uint64_t number,
              unsigned size) const;
    void add(std::string_view bytes);
    void end_pass();

    /// For each size. A value counts at the size of its first graph.
    std::span<tally const> sizes() const { return sizes_; }

    /// The numbers of the first graphs that seem to share a value, ascending.
    std::vector<std::uint64_t> suspects() const;

    /// To be told of each different value of the suspects, with the size of its first graph. Where
    /// different values have one fingerprint, all but the first were counted as lost.
    void confirm(std::string_view value, unsigned size);

private:
    /// 76 bits of fingerprint: a false match among 10^9 values has a chance of 10^-5.
    struct entry {
        std::uint64_t high;
        std::uint64_t low; // From the top: 12 more bits, the number in 40, and the size in 12.

        static entry of(std::string_view value, std::uint64_t number, unsigned size);

        bool same_value(entry const& other) const {
            return high == other.high && (low ^ other.low) >> 52 == 0;
        }
        std::uint64_t number() const { return low << 12 >> 24; }
        std::size_t size() const { return low % size_count; }

        friend auto operator<=>(entry const&, entry const&) = default;
    };

    /// Entries whose value came before, each with the number of that first.
    using repeat_list = std::vector<std::pair<entry, std::uint64_t>>;

    static void take_repeats(std::vector<entry>& bucket, repeat_list& repeats);
    void note(repeat_list& repeats);

    std::uint64_t graphs_;
    unsigned threads_;
    bool keeps_suspects_;
    unsigned passes_ = 1;
    unsigned pass_ = 0;
    std::vector<std::vector<entry>> buckets_;
    std::vector<tally> sizes_ = std::vector<tally>(size_count);
    std::vector<std::uint64_t> suspects_;
    std::set<entry> confirmed_;
};

} // namespace igh::detail
