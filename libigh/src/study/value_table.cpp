#include "value_table.hpp"

#include <igh/digest/mix.hpp>
#include <igh/system/memory.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <cmath>
#include <cstring>

namespace igh::detail {
namespace {

constexpr std::size_t most_suspects = 2'000'000;
constexpr std::size_t bucket_count = 1024;
constexpr std::uint64_t most_passes = 64;

} // namespace

value_table::entry value_table::entry::of(std::string_view value, std::uint64_t number,
                                          unsigned size) {
    return {fingerprint(value), fingerprint(value, 1) << 52 | number << 12 | size};
}

value_table::value_table(std::uint64_t graphs, verification_options const& options)
    : graphs_(graphs),
      threads_(thread_count(options.threads)),
      keeps_suspects_(!options.counts_only) {
    std::uint64_t const memory = options.memory != 0 ? options.memory : available_memory() / 2;
    double const bytes =
        1.05 * sizeof(entry) * static_cast<double>(std::max<std::uint64_t>(graphs, 1));
    double const passes =
        std::ceil(bytes / static_cast<double>(std::max<std::uint64_t>(memory, 1)));
    if (graphs >> 40 != 0 || passes > most_passes)
        throw limit_error("a census of " + std::to_string(graphs) + " graphs needs more than " +
                          std::to_string(most_passes) +
                          " passes in this memory; choose a smaller space");
    passes_ = static_cast<unsigned>(passes);
    require_memory(bytes / passes, "a pass of the census", "allow it less memory, for more passes");
}

void value_table::begin_pass(unsigned pass) {
    pass_ = pass;
    double const mean = static_cast<double>(graphs_) / passes_ / bucket_count;
    buckets_.assign(bucket_count, {});
    for (auto& bucket : buckets_)
        bucket.reserve(static_cast<std::size_t>(1.02 * mean + 6 * std::sqrt(mean)) + 16);
}

void value_table::pack(std::string& bytes, std::string_view value, std::uint64_t number,
                       unsigned size) const {
    if (entry const e = entry::of(value, number, size); e.high / bucket_count % passes_ == pass_)
        bytes.append(reinterpret_cast<char const*>(&e), sizeof e);
}

void value_table::add(std::string_view bytes) {
    for (std::size_t offset = 0; offset < bytes.size(); offset += sizeof(entry)) {
        entry e{};
        std::memcpy(&e, bytes.data() + offset, sizeof e);
        ++sizes_[e.size()].classes;
        ++sizes_[e.size()].values;
        auto& bucket = buckets_[e.high % bucket_count];
        // Only repeats can overfill a bucket, so a weak invariant takes no more memory.
        if (bucket.size() == bucket.capacity()) {
            repeat_list repeats;
            take_repeats(bucket, repeats);
            note(repeats);
        }
        bucket.push_back(e);
    }
}

void value_table::end_pass() {
    struct job {
        std::vector<entry> bucket;
        repeat_list repeats;
    };
    ordered_pipeline<job> sorting(
        threads_, [](job& j, unsigned) { take_repeats(j.bucket, j.repeats); },
        [&](job& j) { note(j.repeats); });
    for (auto& bucket : buckets_) {
        sorting.job().bucket = std::move(bucket);
        sorting.submit();
    }
    sorting.finish();
}

void value_table::take_repeats(std::vector<entry>& bucket, repeat_list& repeats) {
    std::sort(bucket.begin(), bucket.end());
    std::size_t kept = 0;
    for (entry const& e : bucket) {
        if (kept > 0 && e.same_value(bucket[kept - 1]))
            repeats.emplace_back(e, bucket[kept - 1].number());
        else
            bucket[kept++] = e;
    }
    bucket.resize(kept);
}

void value_table::note(repeat_list& repeats) {
    for (auto const& [e, first] : repeats) {
        --sizes_[e.size()].values;
        if (keeps_suspects_ && suspects_.size() < most_suspects)
            suspects_.insert(suspects_.end(), {first, e.number()});
    }
    repeats.clear();
}

std::vector<std::uint64_t> value_table::suspects() const {
    auto numbers = suspects_;
    std::sort(numbers.begin(), numbers.end());
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    return numbers;
}

void value_table::confirm(std::string_view value, unsigned size) {
    if (!confirmed_.insert(entry::of(value, 0, 0)).second)
        ++sizes_[size].values;
}

} // namespace igh::detail
