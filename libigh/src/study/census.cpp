// The census of a space of bounds. A first listing finds the values that repeat, and a second,
// which hashes nothing else, fetches those graphs by number.

#include "methods.hpp"
#include "relabeling.hpp"
#include "value_table.hpp"

#include <igh/space/size.hpp>
#include <igh/system/ordered_pipeline.hpp>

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
        : space_(s),
          f_(f),
          options_(options),
          size_(listed_size(s)),
          threads_(thread_count(options.threads)),
          checkers_(threads_, {f}),
          table_(size_, options) {}

    verification run() {
        result_.passes = table_.passes();
        options_.start(size_ * result_.passes);
        for (unsigned pass = 0; pass < result_.passes; ++pass)
            run_pass(pass);
        fetch_groups();
        for (unsigned i = 0; i < value_table::size_count; ++i)
            if (table_.sizes()[i].classes != 0)
                result_.by_size[{i >> 7, i & 127}] = table_.sizes()[i];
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

    void run_pass(unsigned pass) {
        table_.begin_pass(pass);
        batch_stages stages{.invariant = f_, .threads = threads_};
        stages.prepare = [&](graph_batch& batch, unsigned thread) {
            batch.text.clear();
            for (std::size_t i = 0; i < batch.graphs.size(); ++i)
                table_.pack(batch.text, batch.values[i], batch.first + i,
                            size_number(batch.graphs[i]));
            if (pass == 0 && is_relabeled(batch.first, size_, batch_size_for(f_)))
                look_for_splits(batch, checkers_[thread]);
        };
        stages.deliver = [&](graph_batch const& batch) {
            table_.add(batch.text);
            options_.advance(batch.graphs.size());
        };
        result_.examined = run_batches(orderly_source(space_), stages);
        table_.end_pass();
    }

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
        run_batches(
            by_number,
            {.invariant = f_, .threads = threads_, .deliver = [&](graph_batch const& batch) {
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
    unsigned threads_;
    std::vector<checker> checkers_;
    value_table table_;
    verification result_;
};

} // namespace

verification take_census(space const& s, any_invariant const& f,
                         verification_options const& options) {
    return census(s, f, options).run();
}

} // namespace igh::detail
