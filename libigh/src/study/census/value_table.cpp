#include "value_table.hpp"

#include <igh/digest/mix.hpp>
#include <igh/system/memory.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <cmath>
#include <cstring>

namespace igh::detail {
namespace {

constexpr std::size_t bucket_count = 1024;
constexpr std::uint64_t most_passes = 64;

struct printed_graph {
    value_table::value_print value;
    listed_graph graph;
};

} // namespace

void value_table::keep_the_first(std::vector<repeat>& repeats) {
    if (repeats.size() > most_repeats)
        std::ranges::nth_element(repeats, repeats.begin() + most_repeats, {},
                                 [](repeat const& r) { return r.graph.number; });
    repeats.resize(std::min(repeats.size(), most_repeats));
}

unsigned value_table::passes_for(std::uint64_t graphs, census_options const& options) {
    std::uint64_t const memory =
        options.basic.memory != 0 ? options.basic.memory : available_memory() / 2;
    double const bytes = 1.05 * sizeof(entry) *
                         static_cast<double>(std::max<std::uint64_t>(graphs, 1)) /
                         options.team.size;
    double const passes =
        std::ceil(bytes / static_cast<double>(std::max<std::uint64_t>(memory, 1)));
    if (graphs >> 40 != 0 || passes > most_passes)
        throw limit_error("a census of " + std::to_string(graphs) + " graphs needs more than " +
                          std::to_string(most_passes) +
                          " passes in this memory; choose a smaller space");
    require_memory(bytes / passes, "a pass of the census", "allow it less memory, for more passes");
    return static_cast<unsigned>(passes);
}

value_table::value_table(std::uint64_t graphs, unsigned passes, census_options const& options)
    : graphs_(graphs),
      options_(options),
      passes_(passes),
      size_bits_(52 - static_cast<unsigned>(std::bit_width(graphs))),
      last_size_((std::size_t{1} << size_bits_) - 1) {}

void value_table::begin_pass(unsigned pass) {
    pass_ = pass;
    double const mean = static_cast<double>(graphs_) / options_.team.size / passes_ / bucket_count;
    buckets_.assign(bucket_count, {});
    for (auto& bucket : buckets_)
        bucket.reserve(static_cast<std::size_t>(1.02 * mean + 6 * std::sqrt(mean)) + 16);
}

void value_table::pack(std::span<listed_graph const> listed, graph_batch& batch) const {
    batch.text.clear();
    for (std::size_t i = 0; i < listed.size(); ++i) {
        std::string const& value = batch.values[i];
        printed_graph const s{{fingerprint(value), fingerprint(value, 1) & 0xfff}, listed[i]};
        if (s.value[0] / bucket_count % passes_ == pass_)
            batch.text.append(reinterpret_cast<char const*>(&s), sizeof s);
    }
}

void value_table::add_or_pass_on(std::string_view text, std::vector<std::string>& outgoing) {
    if (outgoing.size() == 1)
        return add(text);
    for (; !text.empty(); text.remove_prefix(sizeof(printed_graph))) {
        printed_graph s{};
        std::memcpy(&s, text.data(), sizeof s);
        outgoing[(s.value[0] >> 40) % outgoing.size()].append(text, 0, sizeof s);
    }
    add(std::exchange(outgoing[options_.team.rank], {}));
}

void value_table::add(std::string_view text) {
    std::size_t place = sizes.size();
    for (std::size_t offset = 0; offset < text.size(); offset += sizeof(printed_graph)) {
        printed_graph s{};
        std::memcpy(&s, &text[offset], sizeof s);
        if (place == sizes.size() || sizes[place].first != s.graph.size())
            place = places_.try_emplace(s.graph.size(), sizes.size()).first->second;
        if (place == last_size_)
            throw limit_error("a census of so many graphs takes up to " +
                              std::to_string(last_size_) + " different sizes");
        if (place == sizes.size())
            sizes.emplace_back(s.graph.size(), tally());
        ++sizes[place].second.classes;
        ++sizes[place].second.values;
        auto& entries = buckets_[s.value[0] % bucket_count];
        // Only repeats can overfill a bucket, so a weak invariant takes no more memory.
        if (entries.size() == entries.capacity()) {
            sorted_bucket full{std::move(entries), {}};
            take_repeats(full);
            note(full);
            entries = std::move(full.entries);
        }
        entries.push_back(entry_of(s.value, s.graph.number, place));
    }
}

void value_table::end_pass() {
    using job = std::pair<sorted_bucket, std::uint64_t>;
    ordered_pipeline<job> sorting(
        thread_count(options_.basic.threads),
        [&](job& j, unsigned) { j.second = take_repeats(j.first); },
        [&](job& j) {
            pairs += j.second;
            note(j.first);
        });
    for (auto& entries : buckets_) {
        sorting.job().first.entries = std::move(entries);
        sorting.submit();
    }
    sorting.finish();
    keep_the_first(repeats);
}

std::uint64_t value_table::take_repeats(sorted_bucket& bucket) const {
    auto& entries = bucket.entries;
    std::sort(entries.begin(), entries.end());
    std::uint64_t found = 0;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < entries.size();) {
        value_print const value = entries[i].value();
        std::optional<entry> first;
        std::uint64_t others = 0;
        for (; i < entries.size() && entries[i].value() == value; ++i) {
            if (size_in(entries[i]) == last_size_) {
                others += number_in(entries[i]);
            } else if (first) {
                bucket.repeats.emplace_back(entries[i], *first);
                ++others;
            } else {
                first = entries[i];
            }
        }
        if (first)
            entries[kept++] = *first;
        if (others != 0)
            entries[kept++] = entry_of(value, others, last_size_);
        found += others * (others + 1) / 2;
    }
    entries.resize(kept);
    return found;
}

void value_table::note(sorted_bucket& bucket) {
    auto const listed = [&](entry e) {
        auto const [vertices, edges] = sizes[size_in(e)].first;
        return listed_graph{static_cast<std::uint32_t>(vertices), static_cast<std::uint32_t>(edges),
                            number_in(e)};
    };
    for (auto const& [e, first] : bucket.repeats) {
        --sizes[size_in(e)].second.values;
        if (!options_.basic.counts_only)
            repeats.push_back({e.value(), listed(e), listed(first)});
    }
    bucket.repeats.clear();
    if (repeats.size() > 2 * most_repeats)
        keep_the_first(repeats);
}

} // namespace igh::detail
