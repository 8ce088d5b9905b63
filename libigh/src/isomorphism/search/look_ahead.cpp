#include "look_ahead.hpp"

#include <igh/digest/mix.hpp>

#include <algorithm>
#include <cmath>

namespace igh::detail {

namespace {

/// Times the square root of the cell's size. If the cell is a square of scores, so many draws meet
/// its diagonal, but for a chance of 1 in 400.
constexpr double draws_per_root = 6;

/// Once two kinds of child have been met, a third is unlikely to be rare.
constexpr std::size_t draws_after_a_difference = 16;

constexpr std::size_t fewest_draws = 8;

} // namespace

void shuffle_front(std::span<vertex_id> vertices, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i)
        std::swap(vertices[i], vertices[i + mix(vertices.size(), i) % (vertices.size() - i)]);
}

vertex_id look_ahead::promising_child(search_graph const& g, partition& cells, vertex_id target,
                                      vertex_id favorite, search_terms const& terms) {
    ++terms.counters.look_aheads;
    auto const draws =
        std::max(fewest_draws,
                 static_cast<std::size_t>(share_ * draws_per_root * std::sqrt(cells.size(target))));
    share_ /= 2;
    std::vector<vertex_id> sample(cells.members(target).begin(), cells.members(target).end());
    if (draws < sample.size())
        shuffle_front(sample, draws);
    if (auto const found = std::ranges::find(sample, favorite); found != sample.end())
        std::swap(sample[0], *found);
    sample.resize(std::min(sample.size(), draws));

    std::size_t const history = cells.history();
    std::vector<std::uint64_t> greatest;
    std::vector<std::uint64_t> trace;
    vertex_id best = sample[0];
    for (std::size_t i = 0, end = sample.size(); i < end; ++i) {
        vertex_id const v = sample[i];
        terms.check_time();
        trace.clear();
        cells.individualize(v);
        auto order = std::strong_ordering::equal;
        for (std::optional<std::uint64_t> seen; order >= 0 && (seen = cells.step(g));) {
            if (order == 0)
                order = trace.size() < greatest.size() ? (*seen | 1) <=> greatest[trace.size()]
                                                       : std::strong_ordering::greater;
            trace.push_back(*seen | 1);
        }
        cells.undo(history);
        if (i > 0 && order != 0) {
            end = std::min(end, i + draws_after_a_difference);
            start_over();
        }
        if (order > 0) {
            best = v;
            greatest.swap(trace);
        }
    }
    return best;
}

} // namespace igh::detail
