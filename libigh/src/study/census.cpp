// The census of a space of bounds. A first listing finds the values that repeat, and a second,
// which hashes nothing else, fetches those graphs by number.

#include "census_passes.hpp"
#include "methods.hpp"

#include <igh/space/size.hpp>

namespace igh::detail {
namespace {

unsigned size_number(small_graph const& g) {
    return g.order << 7 | edge_count(g);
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
        : space_(s), f_(f), options_(options), size_(listed_size(s)), table_(size_, options) {}

    verification run() {
        census_passes<small_graph> passes(size_, f_, options_);
        auto const list = [&](batch_stages const& stages) {
            return run_batches(orderly_source(space_), stages);
        };
        passes.run<batch_stages>(table_, result_, list, size_number, relabeled_batch);
        result_.split_example = passes.split_example();
        fetch_groups();
        for (unsigned i = 0; i < value_table::size_count; ++i)
            if (table_.sizes()[i].classes != 0)
                result_.by_size[{i >> 7, i & 127}] = table_.sizes()[i];
        return std::move(result_);
    }

private:
    void fetch_groups() {
        auto const suspects = table_.suspects();
        if (suspects.empty())
            return;
        auto const by_number = [&](graph_sink& sink) {
            auto next = suspects.begin();
            std::uint64_t number = 0;
            enumerate(space_, [&](small_graph const& g) {
                if (next != suspects.end() && *next == number++) {
                    sink(g);
                    ++next;
                }
            });
        };
        std::map<std::string, std::vector<small_graph>> groups;
        run_batches(by_number, {.invariant = f_,
                                .threads = options_.threads,
                                .deliver = [&](graph_batch const& batch) {
                                    for (std::size_t i = 0; i < batch.graphs.size(); ++i)
                                        groups[batch.values[i]].push_back(batch.graphs[i]);
                                }});
        for (auto& [value, graphs] : groups) {
            table_.confirm(value, size_number(graphs[0]));
            if (graphs.size() > 1)
                result_.groups.push_back({value, std::move(graphs)});
        }
    }

    space space_;
    any_invariant const& f_;
    verification_options const& options_;
    std::uint64_t size_;
    value_table table_;
    verification result_;
};

} // namespace

verification take_census(space const& s, any_invariant const& f,
                         verification_options const& options) {
    return census(s, f, options).run();
}

} // namespace igh::detail
