#include "hamming.hpp"

#include <igh/graph/prune.hpp>
#include <igh/match/diff.hpp>
#include <igh/space/sample.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <random>

namespace igh::experiments {
namespace {

constexpr space cells{.min_vertices = 7};
constexpr std::size_t walks = 2000;

std::size_t hamming_distance(colored_graph const& g, colored_graph const& h) {
    std::size_t distance = g.edges.size() + h.edges.size();
    for (edge const e : g.edges)
        distance -= 2 * static_cast<std::size_t>(std::ranges::count(h.edges, e));
    for (vertex_id v = 0; v < g.order(); ++v)
        distance += g.colors[v] != h.colors[v] ? 1 : 0;
    return distance;
}

/// Flips one of the 21 entries of the matrix, or gives one of the 5 inner vertices another
/// operation. It draws again until the pruned cell is in the space.
colored_graph step_from(colored_graph const& g, std::mt19937_64& random) {
    for (;;) {
        colored_graph next = g;
        auto const u = static_cast<vertex_id>(random() % g.order());
        auto const v = static_cast<vertex_id>(random() % g.order());
        if (u > v || (u == v && g.colors[v] < 0))
            continue;
        if (u == v)
            next.colors[v] =
                (static_cast<std::uint64_t>(g.colors[v].integer()) + 1 + random() % 2) %
                cells.colors;
        else if (std::erase(next.edges, edge{u, v}) == 0)
            next.edges.push_back({u, v});
        if (auto const edges = prune(next).edges.size(); edges > 0 && edges <= cells.max_edges)
            return next;
    }
}

} // namespace

cli::table hamming_table() {
    std::vector<colored_graph> starts;
    sample(cells, {.size = walks}, [&](small_graph const& g) { starts.push_back(to_graph(g)); });
    cli::table rows({"steps", "pairs", "equal", "Hamming is larger", "Hamming is smaller"});
    auto const add = [&](std::string const& name, std::vector<colored_graph> const& ends) {
        std::array<std::size_t, 3> counts{};
        for (std::size_t i = 0; i < walks; ++i) {
            std::size_t const guess = hamming_distance(starts[i], ends[i]);
            std::size_t const truth = edit_distance(starts[i], prune(ends[i]));
            ++counts[guess == truth ? 0 : guess > truth ? 1 : 2];
        }
        rows.add(name, walks, counts[0], counts[1], counts[2]);
    };
    std::mt19937_64 random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): the results are saved.
    std::vector<colored_graph> ends = starts;
    for (unsigned steps = 1; steps <= 32; ++steps) {
        for (colored_graph& g : ends)
            g = step_from(g, random);
        if (std::has_single_bit(steps))
            add(std::to_string(steps), ends);
    }
    std::ranges::rotate_copy(starts, starts.begin() + 1, ends.begin());
    add("unrelated", ends);
    return rows;
}

} // namespace igh::experiments
