// The census keeps a fingerprint of each value, with the graph's number and size. Sorting shows the
// repeats, and a second listing, which hashes nothing else, fetches those graphs by number.

#include "methods.hpp"
#include "relabeling.hpp"

#include <igh/digest/mix.hpp>
#include <igh/space/size.hpp>
#include <igh/system/memory.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <cmath>
#include <cstring>
#include <set>

namespace igh::detail {
namespace {

constexpr std::size_t most_suspects = 2'000'000;
constexpr std::size_t bucket_count = 1024;
constexpr std::uint64_t most_passes = 64;

/// 76 bits of fingerprint: a false match among 10^9 values has a chance of 10^-5, and those that
/// are fetched are compared in full.
struct entry {
    std::uint64_t high;
    std::uint64_t
        low; // From the top: 12 more bits, the number in 40, the order in 5, the edges in 7.

    static entry of(std::string_view value, std::uint64_t number, small_graph const& g) {
        return {fingerprint(value),
                fingerprint(value, 1) << 52 | number << 12 | g.order << 7 | edge_count(g)};
    }

    bool same_value(entry const& other) const {
        return high == other.high && (low ^ other.low) >> 52 == 0;
    }
    std::uint64_t number() const { return low << 12 >> 24; }
    std::size_t size_index() const { return low & 4095; }

    friend auto operator<=>(entry const&, entry const&) = default;
};

/// Sorts a bucket and moves out each entry whose value came before, with the number of that first.
void take_repeats(std::vector<entry>& bucket,
                  std::vector<std::pair<entry, std::uint64_t>>& repeats) {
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

/// One permutation serves many graphs in a row, so that colorings of a skeleton still hash
/// together.
std::vector<small_graph> relabeled_batch(std::vector<small_graph> const& graphs,
                                         std::uint64_t first) {
    std::vector<small_graph> moved;
    skeleton::permutation image{};
    for (small_graph const& g : graphs) {
        if (moved.size() % graph_sink::batch_size == 0 || moved.back().order != g.order)
            image = random_numbering(g.order,
                                     first + moved.size() - moved.size() % graph_sink::batch_size);
        moved.push_back(relabeled(g, image));
    }
    return moved;
}

class census {
public:
    census(space const& s, any_invariant const& f, verification_options const& options)
        : space_(s),
          f_(f),
          options_(options),
          size_(listed_size(s)),
          threads_(thread_count(options.threads)),
          checkers_(threads_, {f}) {}

    verification run() {
        std::uint64_t const memory =
            options_.memory != 0 ? options_.memory : available_memory() / 2;
        double const bytes = 1.05 * sizeof(entry) * static_cast<double>(size_);
        double const passes =
            std::ceil(bytes / static_cast<double>(std::max<std::uint64_t>(memory, 1)));
        if (size_ >> 40 != 0 || passes > most_passes)
            throw limit_error("a census of " + std::to_string(size_) + " graphs needs more than " +
                              std::to_string(most_passes) +
                              " passes in this memory; choose a smaller space");
        result_.passes = static_cast<unsigned>(passes);
        require_memory(bytes / passes, "a pass of the census",
                       "allow it less memory, for more passes");
        options_.start(size_ * result_.passes);
        for (unsigned pass = 0; pass < result_.passes; ++pass)
            run_pass(pass);
        for (unsigned i = 0; i < sizes_.size(); ++i)
            if (sizes_[i].classes != 0)
                result_.by_size[{i >> 7, i & 127}] = sizes_[i];
        fetch_groups();
        for (checker const& c : checkers_)
            result_.splits += c.splits;
        auto const earliest =
            std::min_element(checkers_.begin(), checkers_.end(),
                             [](auto const& a, auto const& b) { return a.number < b.number; });
        result_.split_example = earliest->example;
        return std::move(result_);
    }

private:
    struct checker {
        any_invariant f;
        std::uint64_t splits = 0;
        std::uint64_t number = ~std::uint64_t{0};
        std::optional<std::array<small_graph, 2>> example{};
    };

    static void look_for_splits(graph_batch const& batch, checker& c) {
        auto const moved = relabeled_batch(batch.graphs, batch.first);
        std::vector<std::string> values;
        c.f(std::span(moved), values);
        for (std::size_t i = 0; i < moved.size(); ++i) {
            if (values[i] != batch.values[i] && c.splits++ == 0) {
                c.number = batch.first + i;
                c.example = {batch.graphs[i], moved[i]};
            }
        }
    }

    void note(std::vector<std::pair<entry, std::uint64_t>>& repeats) {
        for (auto const& [e, first] : repeats) {
            --sizes_[e.size_index()].values;
            if (!options_.counts_only && suspects_.size() < most_suspects)
                suspects_.insert(suspects_.end(), {first, e.number()});
        }
        repeats.clear();
    }

    void run_pass(unsigned pass) {
        double const mean = static_cast<double>(size_) / result_.passes / bucket_count;
        std::vector<std::vector<entry>> buckets(bucket_count);
        for (auto& bucket : buckets)
            bucket.reserve(static_cast<std::size_t>(1.02 * mean + 6 * std::sqrt(mean)) + 16);

        std::vector<std::pair<entry, std::uint64_t>> repeats;
        batch_stages stages{.invariant = f_, .threads = threads_};
        stages.prepare = [&](graph_batch& batch, unsigned thread) {
            batch.text.clear();
            for (std::size_t i = 0; i < batch.graphs.size(); ++i)
                if (entry const e = entry::of(batch.values[i], batch.first + i, batch.graphs[i]);
                    e.high / bucket_count % result_.passes == pass)
                    batch.text.append(reinterpret_cast<char const*>(&e), sizeof e);
            if (pass == 0 && is_relabeled(batch.first, size_, batch_size_for(f_)))
                look_for_splits(batch, checkers_[thread]);
        };
        stages.deliver = [&](graph_batch const& batch) {
            for (std::size_t offset = 0; offset < batch.text.size(); offset += sizeof(entry)) {
                entry e{};
                std::memcpy(&e, batch.text.data() + offset, sizeof e);
                ++sizes_[e.size_index()].classes;
                ++sizes_[e.size_index()].values;
                auto& bucket = buckets[e.high % bucket_count];
                // Only repeats can overfill a bucket, so a weak invariant takes no more memory.
                if (bucket.size() == bucket.capacity()) {
                    take_repeats(bucket, repeats);
                    note(repeats);
                }
                bucket.push_back(e);
            }
            options_.advance(batch.graphs.size());
        };
        result_.examined = run_batches(orderly_source(space_), stages);

        struct job {
            std::vector<entry> bucket;
            std::vector<std::pair<entry, std::uint64_t>> repeats;
        };
        ordered_pipeline<job> sorting(
            threads_, [](job& j, unsigned) { take_repeats(j.bucket, j.repeats); },
            [&](job& j) { note(j.repeats); });
        for (auto& bucket : buckets) {
            sorting.job().bucket = std::move(bucket);
            sorting.submit();
        }
        sorting.finish();
    }

    void fetch_groups() {
        if (suspects_.empty())
            return;
        std::sort(suspects_.begin(), suspects_.end());
        suspects_.erase(std::unique(suspects_.begin(), suspects_.end()), suspects_.end());
        auto const by_number = [&](graph_sink& sink) {
            auto next = suspects_.begin();
            std::uint64_t number = 0;
            enumerate(space_, [&](small_graph const& g) {
                if (next != suspects_.end() && *next == number++) {
                    sink(g);
                    ++next;
                }
            });
        };
        std::map<std::string, std::vector<small_graph>> groups;
        run_batches(
            by_number,
            {.invariant = f_, .threads = threads_, .deliver = [&](graph_batch const& batch) {
                 for (std::size_t i = 0; i < batch.graphs.size(); ++i)
                     groups[batch.values[i]].push_back(batch.graphs[i]);
             }});
        // Where different values have one fingerprint, all but the first were counted as lost.
        std::set<entry> fingerprints;
        for (auto& [value, graphs] : groups) {
            if (!fingerprints.insert(entry::of(value, 0, {})).second)
                ++result_.by_size[{graphs[0].order, edge_count(graphs[0])}].values;
            if (graphs.size() > 1)
                result_.groups.push_back({value, std::move(graphs)});
        }
    }

    space space_;
    any_invariant const& f_;
    verification_options const& options_;
    std::uint64_t size_;
    unsigned threads_;
    std::vector<checker> checkers_;
    std::vector<tally> sizes_ = std::vector<tally>(4096);
    std::vector<std::uint64_t> suspects_;

    verification result_;
};

} // namespace

verification take_census(space const& s, any_invariant const& f,
                         verification_options const& options) {
    return census(s, f, options).run();
}

} // namespace igh::detail
