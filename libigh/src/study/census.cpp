// A first listing finds the graphs whose values repeat, and a second fetches those by number.

#include "census.hpp"

#include "methods.hpp"
#include "value_list.hpp"
#include "value_table.hpp"

#include <igh/invariant/registry.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <cmath>
#include <cstring>
#include <limits>
#include <set>
#include <sstream>

namespace igh::detail {
namespace {

/// Each has the graphs of one value.
using listed_groups = std::vector<std::vector<listed_graph>>;

split_tally fill(value_table& table, unsigned passes, census_source const& source,
                 candidate const& c, census_options const& options) {
    std::vector<std::string> outgoing(options.team.size);
    auto const meet = [&] {
        for (std::string const& text : options.team.exchange(
                 std::exchange(outgoing, std::vector<std::string>(outgoing.size()))))
            table.add(text);
    };
    auto const deliver = [&](census_batch const& batch) {
        for (unsigned rank = 0; rank < options.team.size; ++rank)
            if (rank == options.team.rank)
                table.add(batch.texts[rank]);
            else
                outgoing[rank] += batch.texts[rank];
    };
    split_tally splits;
    for (unsigned pass = 0; pass < passes; ++pass) {
        table.begin_pass(pass);
        splits.add(census_pass{source, options, &c, pass == 0, nullptr,
                               [&](census_batch& batch) { table.pack(batch); }, deliver, meet}
                       .run());
        meet();
        table.end_pass();
    }
    return splits;
}

listed_groups count_equal_values(census_source const& source, candidate const& c,
                                 census_options const& options, census_result& result) {
    census_team const& team = options.team;
    verification& figures = result.figures;
    figures.passes = std::ranges::max(
        gathered(std::vector{value_table::passes_for(source.size, options)}, team, true));
    if (options.basic.start)
        options.basic.start(source.size * figures.passes);
    value_table table(source.size, figures.passes, options);
    split_tally splits;
    for (auto const& share :
         gathered(std::vector{fill(table, figures.passes, source, c, options)}, team))
        splits.add(share);
    for (auto const& [size, counts] : gathered(table.sizes, team)) {
        figures.by_size[size].classes += counts.classes;
        figures.by_size[size].values += counts.values;
    }
    for (std::uint64_t const share : gathered(std::vector{table.pairs}, team))
        figures.pairs += share;
    auto repeats = gathered(table.repeats, team);
    result.splits = report_of(splits, source);

    value_table::keep_the_first(repeats);
    std::ranges::sort(repeats, {},
                      [](auto const& r) { return std::pair(r.value, r.graph.number); });
    listed_groups groups;
    for (std::size_t i = 0; i < repeats.size(); ++i) {
        // Only one graph of a value is before its first repeat.
        if (i == 0 || repeats[i].value != repeats[i - 1].value)
            groups.push_back({repeats[i].earlier});
        groups.back().push_back(repeats[i].graph);
    }
    return groups;
}

/// The smallest pair comes first, as a group of its own.
listed_groups count_close_values(census_source const& source, candidate const& c,
                                 census_options const& options, census_result& result) {
    value_list const values = value_list::of(source, c, options);
    result.splits = values.splits;
    // Classes that a function cannot tell apart differ about as much as copies do, or by rounding.
    double noise = values.splits.noise;
    for (double const x : values.numbers)
        noise = std::max(noise, std::abs(x) * std::numeric_limits<double>::epsilon());
    constexpr double margin = 8;
    close_pairs const close = find_close_pairs(
        values, std::min(margin * noise, std::max(values.tolerance, values.splits.noise)));
    result.figures.pairs = close.count;
    result.gap = close.gap;
    result.has_least_gap = close.has_least_gap;
    std::map<vertex_id, std::vector<listed_graph>> by_first;
    for (vertex_id g = 0; g < close.firsts.size(); ++g) {
        vertex_id const first = close.firsts[g];
        tally& counts = result.figures.by_size[values.graphs[g].size()];
        ++counts.classes;
        if (first == g)
            ++counts.values;
        else if (!options.basic.counts_only && !options.smallest_pair_only)
            by_first.try_emplace(first, 1, values.graphs[first])
                .first->second.push_back(values.graphs[g]);
    }
    if (!close.smallest || options.basic.counts_only)
        return {};
    auto const [larger, smaller] = *close.smallest;
    listed_groups groups{{smaller, larger}};
    for (auto& [first, group] : by_first) {
        if (first != close.firsts[smaller.number])
            groups.push_back(std::move(group));
        else
            std::ranges::copy_if(group, std::back_inserter(groups[0]), [&](listed_graph const& g) {
                return g != groups[0][0] && g != groups[0][1];
            });
    }
    return groups;
}

std::vector<std::uint64_t> numbers_in(listed_groups const& groups) {
    std::vector<std::uint64_t> numbers;
    for (auto const& group : groups)
        for (listed_graph const& g : group)
            numbers.push_back(g.number);
    return numbers;
}

void keep_the_smallest_pair(listed_groups& groups) {
    for (auto& group : groups) {
        std::ranges::partial_sort(group, group.begin() + 2);
        group.resize(2);
    }
    if (!groups.empty())
        groups = {std::ranges::min(groups, {}, [](auto const& pair) {
            return std::tuple(pair[1].size(), pair[0].size(), pair[1].number);
        })};
}

/// Computes the values of the groups' graphs again. Where different values have one fingerprint,
/// it takes back what was counted as lost.
void fetch_with_values(listed_groups groups, census_source const& source, candidate const& c,
                       census_options const& options, census_result& result) {
    std::vector<std::pair<std::uint64_t, std::size_t>> homes; // A graph's number, and its group.
    auto numbers = numbers_in(groups);
    homes.reserve(numbers.size());
    result.groups.resize(groups.size());
    for (std::size_t i = 0; i < groups.size(); ++i)
        for (listed_graph const& g : groups[i])
            homes.emplace_back(g.number, i);
    groups = listed_groups();
    std::ranges::sort(numbers);
    std::ranges::sort(homes);
    std::multimap<std::size_t, std::size_t> offshoots; // Of a group: those of its other values.
    auto home = homes.begin();
    auto const place = [&](census_batch const& batch, std::size_t i) {
        std::size_t const first = home++->second;
        std::size_t own = first;
        auto const is_own = [&](std::size_t group) {
            return result.groups[group].value == batch.values[i];
        };
        if (result.groups[first].members.empty())
            result.groups[first].value = batch.values[i];
        std::size_t earlier = result.groups[first].members.size();
        for (auto [other, end] = offshoots.equal_range(first); other != end; ++other) {
            earlier += result.groups[other->second].members.size();
            own = is_own(other->second) ? other->second : own;
        }
        if (!is_own(own)) {
            offshoots.emplace(first, own = result.groups.size());
            result.groups.push_back({batch.values[i], {}});
            ++result.figures.by_size[batch.listed[i].size()].values;
        }
        auto& members = result.groups[own].members;
        result.figures.pairs -= earlier - members.size();
        members.reserve(2);
        members.push_back(batch.member(i));
    };
    census_pass{.source = source,
                .options = options,
                .scored = &c,
                .wanted = &numbers,
                .deliver =
                    [&](census_batch const& batch) {
                        for (std::size_t i = 0; i < batch.listed.size(); ++i)
                            place(batch, i);
                    }}
        .run();
    std::erase_if(result.groups, [](auto const& group) { return group.members.size() < 2; });
}

void put_smallest_first(std::vector<census_result::group>& groups) {
    struct ranked {
        std::array<graph_size, 3> sizes; // The second smallest, the smallest, and that of `first`.
        small_graph const* first;        // The member that was listed first.
        std::size_t place;
    };
    static constexpr small_graph none;
    std::vector<ranked> ranks;
    ranks.reserve(groups.size());
    for (census_result::group& group : groups) {
        std::vector<std::pair<graph_size, std::size_t>> order;
        for (census_member const& member : group.members) {
            auto const* const small = std::get_if<small_graph>(&member);
            order.emplace_back(small != nullptr ? size_of(*small) : size_of(graph_of(member)),
                               order.size());
        }
        std::ranges::sort(order);
        std::vector<census_member> by_size;
        by_size.reserve(order.size());
        small_graph const* first = nullptr;
        for (auto const& [size, place] : order) {
            by_size.push_back(std::move(group.members[place]));
            first = place == 0 ? std::get_if<small_graph>(&by_size.back()) : first;
        }
        group.members = std::move(by_size);
        first = first != nullptr ? first : &none;
        ranks.push_back({{order[1].first, order[0].first, size_of(*first)}, first, ranks.size()});
    }
    std::ranges::sort(ranks, {}, [&](ranked const& r) {
        return std::tie(r.sizes, r.first->predecessors, r.first->colors, groups[r.place].value);
    });
    std::vector<census_result::group> sorted;
    sorted.reserve(groups.size());
    for (ranked const& r : ranks)
        sorted.push_back(std::move(groups[r.place]));
    groups = std::move(sorted);
}

/// The number of the group's graphs that refinement tells apart. The judge, if any, confirms that
/// all of them differ.
std::size_t structures_in(census_result::group const& group, any_invariant& refinement,
                          std::optional<oracle> judge) {
    // Up to this size all pairs of a group are confirmed, and above it each graph with this many.
    constexpr std::size_t most_rivals = 32;
    std::vector<colored_graph> graphs;
    std::set<std::string> structures;
    for (census_member const& member : group.members) {
        colored_graph g = graph_of(member);
        for (auto const& rival : std::span(graphs).last(std::min(graphs.size(), most_rivals)))
            if (judge && are_isomorphic(*judge, rival, g))
                throw error("one class was listed twice, under " + group.value +
                            "; this is a fault in igh");
        structures.insert(refinement(g));
        graphs.push_back(std::move(g));
    }
    return structures.size();
}

/// Confirms the groups, and sorts the lost classes by their cause.
void examine_groups(census_result& result, std::optional<oracle> judge, unsigned threads) {
    struct job {
        std::span<census_result::group const> groups;
        std::array<std::uint64_t, 2> lost{}; // To a digest, and to refinement.
    };
    std::vector refinement(thread_count(threads),
                           make_invariant(judge ? "igh-concat" : "igh-fast"));
    ordered_pipeline<job> pipeline(
        thread_count(threads),
        [&](job& j, unsigned thread) {
            for (census_result::group const& group : j.groups) {
                std::size_t const structures = structures_in(group, refinement[thread], judge);
                j.lost[0] += structures - 1;
                j.lost[1] += group.members.size() - structures;
            }
        },
        [&](job const& j) {
            result.figures.digest_collisions += j.lost[0];
            result.figures.structural_collisions += j.lost[1];
        });
    for (std::span<census_result::group const> rest = result.groups; !rest.empty();
         pipeline.submit()) {
        pipeline.job() = {rest.first(std::min<std::size_t>(rest.size(), 64))};
        rest = rest.subspan(pipeline.job().groups.size());
    }
    pipeline.finish();
}

void add_up(census_result& result) {
    result.figures.splits = result.splits.count;
    for (auto const& [size, counts] : result.figures.by_size) {
        result.figures.total.classes += counts.classes;
        result.figures.total.values += counts.values;
    }
}

} // namespace

census_result take_census(census_source const& source, candidate const& c,
                          census_options const& options) {
    census_result result;
    result.figures.examined = source.size;
    listed_groups groups = c.tolerance ? count_close_values(source, c, options, result)
                                       : count_equal_values(source, c, options, result);
    if (options.smallest_pair_only)
        keep_the_smallest_pair(groups);
    if (c.tolerance || options.smallest_pair_only) {
        auto const members = fetch(source, numbers_in(groups));
        for (auto next = members.begin(); auto const& group : groups) {
            result.groups.push_back({{}, {next, next + std::ssize(group)}});
            next += std::ssize(group);
        }
    } else {
        fetch_with_values(std::move(groups), source, c, options, result);
        put_smallest_first(result.groups);
    }
    if (!options.smallest_pair_only)
        examine_groups(result,
                       source.is_a_space ? std::optional(options.basic.judge) : std::nullopt,
                       options.basic.threads);
    add_up(result);
    return result;
}

census_result follow_the_paper(space const& s, any_invariant const& f,
                               verification_options const& options) {
    verification_options filled = options;
    if (!filled.start)
        filled.start = [](std::uint64_t) {};
    if (!filled.advance)
        filled.advance = [](std::size_t) {};
    census_result result{verify_by_algorithm_2(s, f, filled)};
    for (auto const& [value, graphs] : std::exchange(result.figures.groups, {})) {
        result.figures.pairs += graphs.size() * (graphs.size() - 1) / 2;
        if (!options.counts_only)
            result.groups.push_back({value, {graphs.begin(), graphs.end()}});
    }
    result.splits.count = result.figures.splits;
    if (auto const& pair = result.figures.split_example)
        result.splits.example = {to_graph((*pair)[0]), to_graph((*pair)[1])};
    put_smallest_first(result.groups);
    examine_groups(result, options.judge, options.threads);
    add_up(result);
    return result;
}

std::string tolerance_warning(census_result const& result, double tolerance) {
    std::ostringstream text;
    text.precision(2);
    if (tolerance < result.splits.noise)
        text << "the tolerance " << tolerance << " is below the difference of "
             << result.splits.noise << " between renumbered copies, so noise tells graphs apart";
    else if (result.gap && tolerance >= *result.gap)
        text << "the tolerance " << tolerance << " is not below the gap of " << *result.gap
             << " between classes, so it confuses graphs that the function tells apart; renumbered "
                "copies differ by "
             << result.splits.noise;
    return text.str();
}

} // namespace igh::detail
