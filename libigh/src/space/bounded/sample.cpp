#include "ordered_graphs.hpp"
#include "orderly_prefix.hpp"
#include "system/interruption.hpp"

#include <igh/space/count.hpp>
#include <igh/space/sample.hpp>
#include <igh/system/memory.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <set>
#include <tuple>

namespace igh {
namespace {

constexpr std::uint64_t most_draws_per_graph = 100'000'000;

/// The draws are cut into runs, each with a generator of its own, and the runs are shared out.
/// Changing this length changes what a seed gives.
constexpr unsigned draws_per_run = 4096;

class sampler {
public:
    explicit sampler(space const& s) : space_(s) {
        for (unsigned n = s.least_order(); n <= s.greatest_order(); ++n) {
            total_ += by_order_.emplace_back(s, n).colored_count();
            up_to_order_.push_back(total_);
        }
    }

    big_integer const& ordered_graphs() const { return total_; }

    std::vector<small_graph> run(std::uint64_t seed, std::uint64_t number) const {
        std::seed_seq words{seed & 0xffffffff, seed >> 32, number & 0xffffffff, number >> 32};
        detail::random_bits random(words);
        detail::orderly_prefix prefix;
        skeleton shape;
        small_graph g;
        std::vector<small_graph> kept;
        for (unsigned draw = 0; draw < draws_per_run; ++draw) {
            if (!draw_order(random).draw(random, g) || !prefix.assign(g.predecessors, g.order))
                continue;
            prefix.copy_to(shape);
            set_first_coloring(g, space_);
            bool sorted = true;
            for (vertex_id v = space_.fixed_ends(); v < g.order - space_.fixed_ends(); ++v) {
                g.colors[v] =
                    static_cast<std::int16_t>(detail::uniform_below(random, space_.colors));
                sorted = sorted && ((shape.twins >> v & 1) == 0 || g.colors[v - 1] <= g.colors[v]);
            }
            if (sorted && shape.is_least(g.colors))
                kept.push_back(g);
        }
        return kept;
    }

private:
    detail::ordered_graphs const& draw_order(detail::random_bits& random) const {
        auto const found =
            std::ranges::upper_bound(up_to_order_, detail::big_uniform_below(random, total_));
        return by_order_[static_cast<std::size_t>(found - up_to_order_.begin())];
    }

    space space_;
    std::vector<detail::ordered_graphs> by_order_;
    std::vector<big_integer> up_to_order_;
    big_integer total_;
};

} // namespace

void sample(space const& s, sample_options const& options,
            std::function<void(small_graph const&)> const& visit) {
    check_listable(s);
    big_integer const classes = count(s);
    if (options.unique && options.size > classes)
        throw input_error("the space has only " + classes.str() + " graphs, too few for " +
                          std::to_string(options.size) + " different ones");
    if (options.unique)
        require_memory(112 * static_cast<double>(options.size), "a unique sample of this size",
                       "take a smaller one, or sample with replacement");
    sampler const source(s);
    if (big_integer const draws = source.ordered_graphs() / classes; draws > most_draws_per_graph)
        throw limit_error("sampling " + describe(s) + " takes " + draws.str() +
                          " draws a graph, past the limit of 10^8; lower the vertices");

    struct job {
        std::uint64_t number = 0;
        std::vector<small_graph> kept;
    };
    std::uint64_t given = 0;
    std::set<std::tuple<small_graph::rows, small_graph::coloring, unsigned>> seen;
    ordered_pipeline<job> runs(
        thread_count(options.threads),
        [&](job& j, unsigned) { j.kept = source.run(options.seed, j.number); },
        [&](job const& j) {
            for (small_graph const& g : j.kept) {
                if (given < options.size &&
                    (!options.unique || seen.emplace(g.predecessors, g.colors, g.order).second)) {
                    ++given;
                    visit(g);
                }
            }
        });
    for (std::uint64_t number = 0; given < options.size; ++number) {
        detail::check_interruption();
        runs.job().number = number;
        runs.submit();
    }
}

} // namespace igh
