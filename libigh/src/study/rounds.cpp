#include <igh/digest/mix.hpp>
#include <igh/invariant/iterative_hash.hpp>
#include <igh/space/count.hpp>
#include <igh/space/orderly.hpp>
#include <igh/space/size.hpp>
#include <igh/study/families.hpp>
#include <igh/study/rounds.hpp>
#include <igh/system/memory.hpp>

#include <numeric>

namespace igh {
namespace {

/// Algorithm 1 with a quick digest, for searching. A pair that it finds is confirmed with MD5.
class quick_rounds {
public:
    explicit quick_rounds(small_graph const& g) : g_(g) {
        auto const successors = successor_rows(g);
        for (vertex_id v = 0; v < g.order; ++v)
            values_[v] = mix(std::uint64_t{static_cast<std::uint16_t>(g.colors[v])} << 16 |
                             set_size(successors[v]) << 8 | set_size(g.predecessors[v]));
    }

    void run(std::size_t rounds) {
        for (; rounds > 0; --rounds) {
            std::array<std::uint64_t, small_graph::max_order> sums{};
            for (vertex_id v = 0; v < g_.order; ++v) {
                sums[v] += std::rotl(values_[v], 21);
                for_each_member(g_.predecessors[v], [&](vertex_id u) {
                    sums[v] += values_[u];
                    sums[u] += std::rotl(values_[v], 42);
                });
            }
            for (vertex_id v = 0; v < g_.order; ++v)
                values_[v] = mix(sums[v]);
        }
    }

    std::uint64_t hash() const {
        return std::accumulate(values_.begin(), values_.end(), std::uint64_t{0});
    }

    std::size_t classes() const {
        std::size_t count = 0;
        for (auto const* v = values_.begin(); v != values_.begin() + g_.order; ++v)
            count += std::find(values_.begin(), v, *v) == v ? 1 : 0;
        return count;
    }

private:
    small_graph const& g_;
    std::array<std::uint64_t, small_graph::max_order> values_{};
};

/// The graphs of the space with exactly this size.
template <class Visit>
void for_each_of_size(space s, unsigned order, unsigned edges, Visit visit) {
    skeleton_generator skeletons({s.kind, order, order, edges, s.colors});
    while (skeleton const* const shape = skeletons.next())
        if (edge_count(shape->graph) == edges)
            for_each_orbit_coloring(*shape, s, visit);
}

std::optional<graph_pair> search_size(space const& s, unsigned order, unsigned edges,
                                      diameter_reading reading, any_invariant& judge) {
    small_graph last;
    std::size_t rounds = 0;
    auto const early_hash = [&](small_graph const& g) {
        if (!same_skeleton(g, last))
            rounds = diameter(to_graph(last = g), reading);
        quick_rounds hasher(g);
        hasher.run(rounds);
        return hasher.hash();
    };
    std::vector<std::uint64_t> hashes;
    for_each_of_size(s, order, edges,
                     [&](small_graph const& g) { hashes.push_back(early_hash(g)); });
    std::sort(hashes.begin(), hashes.end());
    std::unordered_map<std::uint64_t, std::vector<colored_graph>> shared;
    for (std::size_t i = 1; i < hashes.size(); ++i)
        if (hashes[i] == hashes[i - 1])
            shared.try_emplace(hashes[i]);
    if (shared.empty())
        return std::nullopt;

    std::optional<graph_pair> found;
    for_each_of_size(s, order, edges, [&](small_graph const& g) {
        auto const group = found ? shared.end() : shared.find(early_hash(g));
        if (group == shared.end())
            return;
        for (colored_graph const& earlier : group->second)
            if (graph_pair const pair{earlier, to_graph(g)};
                !found && defeats_diameter(pair, reading, judge))
                found = pair;
        group->second.push_back(to_graph(g));
    });
    return found;
}

} // namespace

std::string_view name(diameter_reading reading) {
    return std::array{"undirected", "directed", "longest path"}.at(
        static_cast<std::size_t>(reading));
}

std::size_t diameter(colored_graph const& g, diameter_reading reading) {
    check_edges(g);
    // After k steps, `ends` holds the ends of the walks of k edges; a shortest one ends somewhere
    // new.
    auto const steps_from = [&](std::vector<char> ends) {
        std::vector<char> reached = ends;
        std::vector<char> next(g.order());
        for (std::size_t steps = 0; steps < g.order(); ++steps) {
            bool moved = false;
            auto const follow = [&](vertex_id from, vertex_id to) {
                if (ends[from] != 0 &&
                    (reached[to] == 0 || reading == diameter_reading::longest_path)) {
                    reached[to] = next[to] = 1;
                    moved = true;
                }
            };
            for (auto const [source, target] : g.edges) {
                follow(source, target);
                if (reading == diameter_reading::undirected)
                    follow(target, source);
            }
            if (!moved)
                return steps;
            ends.swap(next);
            std::fill(next.begin(), next.end(), 0);
        }
        return g.order();
    };
    if (reading == diameter_reading::longest_path)
        return steps_from(std::vector<char>(g.order(), 1));
    std::size_t longest = 0;
    for (vertex_id v = 0; v < g.order(); ++v) {
        std::vector<char> start(g.order());
        start[v] = 1;
        longest = std::max(longest, steps_from(std::move(start)));
    }
    return longest;
}

bool defeats_diameter(graph_pair const& pair, diameter_reading reading, any_invariant& judge) {
    std::size_t const rounds = diameter(pair[0], reading);
    return rounds == diameter(pair[1], reading) &&
           iterative_hash(pair[0], rounds) == iterative_hash(pair[1], rounds) &&
           judge(pair[0]) != judge(pair[1]);
}

std::optional<graph_pair> smallest_pair_beyond_diameter(space const& s, diameter_reading reading,
                                                        any_invariant& judge) {
    check_listable(s);
    auto const sizes = count_by_size(s);
    for (size_count const& size : sizes)
        require_memory(24 * size.classes.convert_to<double>(), "the search of this space",
                       "choose a smaller one");
    for (size_count const& size : sizes)
        if (auto found = search_size(s, size.vertices, size.edges, reading, judge))
            return found;
    return std::nullopt;
}

graph_pair zigzag_pair(unsigned k) {
    if (k < 2)
        throw input_error("a zigzag pair needs a length of 2 at least");
    auto const zigzags = [](unsigned first, unsigned second) {
        colored_graph g;
        for (unsigned const length : {first, second}) {
            g.colors.emplace_back(0);
            for (unsigned tooth = 0; tooth < length; ++tooth) {
                auto const source = static_cast<vertex_id>(g.order());
                g.colors.resize(g.order() + 2);
                g.edges.insert(g.edges.end(), {{source, source - 1}, {source, source + 1}});
            }
        }
        return canonical_form(wrap(g));
    };
    return {zigzags(k, k), zigzags(k - 1, k + 1)};
}

std::optional<std::size_t> rounds_to_separate(graph_pair const& pair) {
    for (std::size_t rounds = 0; rounds <= pair[0].order(); ++rounds)
        if (iterative_hash(pair[0], rounds) != iterative_hash(pair[1], rounds))
            return rounds;
    return std::nullopt;
}

rounds_needed count_rounds_needed(space const& s) {
    require_memory(16 * static_cast<double>(listed_size(s)), "counting the rounds of this space",
                   "choose a smaller one");
    rounds_needed needed;
    needed.to_be_stable.resize(s.greatest_order() + 1);
    enumerate(s, [&](small_graph const& g) {
        quick_rounds hasher(g);
        std::size_t round = 0;
        for (std::size_t classes = hasher.classes(); hasher.run(1), hasher.classes() > classes;
             ++round)
            classes = hasher.classes();
        ++needed.to_be_stable[round];
    });

    std::uint64_t unique_before = 0;
    for (std::size_t rounds = 0; rounds <= s.greatest_order(); ++rounds) {
        std::vector<std::uint64_t> hashes;
        enumerate(s, [&](small_graph const& g) {
            quick_rounds hasher(g);
            hasher.run(rounds);
            hashes.push_back(hasher.hash());
        });
        std::sort(hashes.begin(), hashes.end());
        std::uint64_t unique = 0;
        for (std::size_t i = 0; i < hashes.size(); ++i)
            unique += (i == 0 || hashes[i - 1] != hashes[i]) &&
                              (i + 1 == hashes.size() || hashes[i + 1] != hashes[i])
                          ? 1
                          : 0;
        needed.to_be_unique.push_back(unique - std::exchange(unique_before, unique));
        needed.never_unique = hashes.size() - unique;
    }
    return needed;
}

} // namespace igh
