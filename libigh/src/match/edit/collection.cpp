#include "collection.hpp"

#include "distance.hpp"

#include <igh/system/ordered_pipeline.hpp>

#include <algorithm>

namespace igh::detail {
namespace {

/// Counts that bound a distance in a few instructions. An edit of a vertex changes the first by at
/// most 2 in all, and an edit of an edge the second. To merge or cap counts only weakens the bound.
struct sketch {
    explicit sketch(arc_graph const& g) {
        auto const raise = [](std::uint8_t& count) { count += count < UINT8_MAX ? 1 : 0; };
        for (std::uint32_t const c : g.colors) {
            raise(vertices.back());
            raise(vertices[c % (vertices.size() - 1)]);
        }
        std::vector<std::array<std::size_t, 2>> seen(g.order());
        auto const count = [&](vertex_id v, std::size_t side) {
            if (std::size_t const degree = seen[v][side]++; degree < degrees.size() / 2)
                raise(degrees[2 * degree + side]);
        };
        for (arc const& a : g.arcs) {
            count(a.source, 0);
            count(a.target, g.undirected ? 0 : 1);
        }
    }

    using counts = std::array<std::uint8_t, 16>;

    static unsigned half_the_gap(counts const& a, counts const& b) {
        int sum = 1;
#pragma GCC unroll 1 // Or the loop does not become one vector instruction.
        for (std::size_t i = 0; i < a.size(); ++i)
            sum += std::abs(a[i] - b[i]);
        return static_cast<unsigned>(sum) / 2;
    }

    char bound_to(sketch const& other) const {
        return static_cast<char>(
            std::min(half_the_gap(vertices, other.vertices) + half_the_gap(degrees, other.degrees),
                     highest));
    }

    static constexpr unsigned highest = 127;

    counts vertices{}; // Of each color, and in all.
    counts degrees{};  // The vertices with more than 0, 1, ... arcs out, and in.
};

constexpr auto rank = [](match const& m) { return std::pair(m.upper, m.place); };

/// One query, and a range of the candidates.
struct job {
    std::size_t query = 0;
    std::size_t first = 0;
    std::size_t last = 0;
    std::vector<match> found{};
};

/// Tries the candidates in the order of their bounds, and finds the nearest and those in doubt.
void search_slice(job& j, distance_from& query, std::span<arc_graph const> candidates,
                  std::string_view bounds, std::size_t count, std::size_t within) {
    std::vector<match> best; // A heap, with the farthest on top.
    j.found.clear();
    auto const farthest = [&] {
        return best.size() < count ? within : std::min(within, best[0].upper);
    };
    for (unsigned level = 0; level <= std::min<std::size_t>(sketch::highest, farthest()); ++level) {
        check_interruption();
        for (std::size_t i = 0; (i = bounds.find(static_cast<char>(level), i)) != std::string::npos;
             ++i) {
            std::size_t const place = j.first + i;
            bool const loses_ties =
                best.size() == count && best[0].upper <= within && place > best[0].place;
            if (level + (loses_ties ? 1 : 0) > farthest())
                break;
            std::size_t const limit = farthest() - (loses_ties ? 1 : 0);
            auto const& known = query.to(candidates[place], limit);
            if (known.lower > limit)
                continue;
            query.checked_edits(candidates[place]);
            best.push_back({place, known.lower, known.upper});
            std::ranges::push_heap(best, {}, rank);
            if (best.size() > count) {
                std::ranges::pop_heap(best, {}, rank);
                if (best.back().lower < best.back().upper)
                    j.found.push_back(best.back());
                best.pop_back();
            }
        }
    }
    j.found.insert(j.found.end(), best.begin(), best.end());
}

nearest_matches best_of(std::vector<match> all, std::size_t count) {
    std::ranges::sort(all, {}, rank);
    std::size_t rivals = 0;
    for (; all.size() > count; all.pop_back())
        rivals += std::pair(all.back().lower, all.back().place) < rank(all[count - 1]) ? 1 : 0;
    return {std::move(all), rivals};
}

} // namespace

void collection::add_query(colored_graph const& g, bool undirected) {
    options.undirected &= undirected;
    queries_.push_back(to_arcs(g, numbers_));
}

void collection::add_candidate(colored_graph const& g, bool undirected) {
    options.undirected &= undirected;
    candidates_.push_back(to_arcs(g, numbers_));
}

void collection::settle_directions() {
    if (std::exchange(options.undirected, false) && std::ranges::all_of(queries_, is_symmetric) &&
        std::ranges::all_of(candidates_, is_symmetric))
        for (auto* const graphs : {&queries_, &candidates_})
            for (arc_graph& g : *graphs)
                drop_directions(g);
}

void collection::nearest(std::size_t count, std::size_t within,
                         std::function<void(std::size_t, nearest_matches const&)> const& take) {
    if (queries_.empty())
        return;
    settle_directions();
    std::vector<sketch> const sketches(candidates_.begin(), candidates_.end());
    std::vector<match> gathered;
    ordered_pipeline<job> pipeline(
        thread_count(threads),
        [&](job& j, unsigned) {
            std::string bounds(j.last - j.first, 0);
            std::ranges::transform(std::span(sketches).subspan(j.first, bounds.size()),
                                   bounds.begin(),
                                   [own = sketch(queries_[j.query])](sketch const& other) {
                                       return own.bound_to(other);
                                   });
            distance_from query(queries_[j.query], options);
            search_slice(j, query, candidates_, bounds, count, within);
        },
        [&](job const& j) {
            gathered.insert(gathered.end(), j.found.begin(), j.found.end());
            if (j.last == candidates_.size())
                take(j.query, best_of(std::exchange(gathered, {}), count));
        });
    constexpr std::size_t fewest_jobs = 16;
    std::size_t const slices =
        std::max<std::size_t>(1, std::min(fewest_jobs / queries_.size(), candidates_.size()));
    for (std::size_t query = 0; query < queries_.size(); ++query) {
        for (std::size_t slice = 0; slice < slices; ++slice) {
            pipeline.job() = {query, candidates_.size() * slice / slices,
                              candidates_.size() * (slice + 1) / slices};
            pipeline.submit();
        }
    }
    pipeline.finish();
}

void collection::distances(std::span<std::int64_t> matrix) {
    settle_directions();
    bool const is_square = candidates_.empty();
    auto const& columns = is_square ? queries_ : candidates_;
    ordered_pipeline<job> pipeline(
        thread_count(threads),
        [&](job const& j, unsigned) {
            check_interruption();
            distance_from query(queries_[j.query], options);
            for (std::size_t c = j.first; c < j.last; ++c) {
                auto const& known = query.to(columns[c]);
                if (known.lower != known.upper)
                    proved_distance(known.lower, known.upper,
                                    "graphs " + std::to_string(j.query) + " and " +
                                        std::to_string(c));
                auto const distance = static_cast<std::int64_t>(known.upper);
                matrix[j.query * columns.size() + c] = distance;
                if (is_square)
                    matrix[c * columns.size() + j.query] = distance;
            }
        },
        [](job const&) {});
    constexpr std::size_t most_columns = 1024;
    for (std::size_t query = 0; query < queries_.size(); ++query) {
        for (std::size_t c = is_square ? query : 0; c < columns.size(); c += most_columns) {
            pipeline.job() = {query, c, std::min(c + most_columns, columns.size())};
            pipeline.submit();
        }
    }
    pipeline.finish();
}

} // namespace igh::detail
