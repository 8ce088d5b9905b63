#pragma once

// The first listing of a census, whatever the kind of space. It runs once for each pass of the
// value_table, and the first pass also looks for splits: graphs whose value changes when their
// vertices are renumbered.

#include "relabeling.hpp"
#include "value_table.hpp"

#include <igh/space/batches.hpp>
#include <igh/system/ordered_pipeline.hpp>

namespace igh::detail {

template <class Graph>
class census_passes {
public:
    /// `size` is the number of graphs in the listing.
    census_passes(std::uint64_t size, any_invariant const& f, verification_options const& options)
        : size_(size), f_(f), options_(options), checkers_(thread_count(options.threads), {f}) {}

    /// Fills the table, and the passes, splits and number of graphs examined in `figures`.
    /// `list(stages)` runs the listing, `size_number(g)` is the table's number for the size of a
    /// graph, and `renumbered(graphs, first)` gives the graphs of a batch in other numberings.
    template <class Stages, class List, class SizeNumber, class Renumbered>
    void run(value_table& table, verification& figures, List list, SizeNumber size_number,
             Renumbered renumbered) {
        figures.passes = table.passes();
        if (options_.start)
            options_.start(size_ * figures.passes);
        for (unsigned pass = 0; pass < figures.passes; ++pass) {
            Stages stages{.invariant = f_, .threads = options_.threads};
            stages.prepare = [&](auto& batch, unsigned thread) {
                batch.text.clear();
                for (std::size_t i = 0; i < batch.graphs.size(); ++i)
                    table.pack(batch.text, batch.values[i], batch.first + i,
                               size_number(batch.graphs[i]));
                if (pass == 0 && is_relabeled(batch.first, size_, batch_size_for(f_)))
                    checkers_[thread].compare(batch, renumbered(batch.graphs, batch.first));
            };
            stages.deliver = [&](auto const& batch) {
                table.add(batch.text);
                if (options_.advance)
                    options_.advance(batch.graphs.size());
            };
            table.begin_pass(pass);
            figures.examined = list(stages);
            table.end_pass();
        }
        for (checker const& c : checkers_)
            figures.splits += c.splits;
    }

    /// The first graph of the listing that split, and its renumbered copy.
    std::optional<std::array<Graph, 2>> const& split_example() const {
        return std::ranges::min_element(checkers_, {}, &checker::number)->example;
    }

private:
    /// Each thread has one.
    struct checker {
        any_invariant f;
        std::uint64_t splits = 0;
        std::uint64_t number = ~std::uint64_t{0};
        std::optional<std::array<Graph, 2>> example{};

        template <class Batch>
        void compare(Batch const& batch, std::vector<Graph> const& moved) {
            std::vector<std::string> values;
            f(std::span(moved), values);
            for (std::size_t i = 0; i < moved.size(); ++i) {
                if (values[i] != batch.values[i] && splits++ == 0) {
                    number = batch.first + i;
                    example = {batch.graphs[i], moved[i]};
                }
            }
        }
    };

    std::uint64_t size_;
    any_invariant const& f_;
    verification_options const& options_;
    std::vector<checker> checkers_;
};

} // namespace igh::detail
