// A first listing finds the graphs whose values repeat, and a second fetches those by number.

#include "census.hpp"

#include "value_list.hpp"
#include "value_table.hpp"

#include <igh/invariant/registry.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <cmath>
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
    census_pass pass{.source = source, .options = options, .scored = &c, .meet = meet};
    pass.prepare = [&](graph_batch& batch) { table.pack(pass.listed(batch), batch); };
    pass.deliver = [&](graph_batch const& batch) { table.add_or_pass_on(batch.text, outgoing); };
    split_tally splits;
    for (unsigned number = 0; number < passes; ++number) {
        table.begin_pass(number);
        pass.checks_copies = number == 0;
        splits.add(pass.run());
        meet();
        table.end_pass();
    }
    return splits;
}

listed_groups count_equal_values(census_source const& source, candidate const& c,
                                 census_options const& options, verification& result) {
    census_team const& team = options.team;
    result.passes = std::ranges::max(
        gathered(std::vector{value_table::passes_for(source.size, options)}, team, true));
    if (options.basic.start)
        options.basic.start(source.size * result.passes);
    value_table table(source.size, result.passes, options);
    split_tally splits;
    for (auto const& share :
         gathered(std::vector{fill(table, result.passes, source, c, options)}, team))
        splits.add(share);
    for (auto const& [size, counts] : gathered(table.sizes, team)) {
        result.by_size[size].classes += counts.classes;
        result.by_size[size].values += counts.values;
    }
    for (std::uint64_t const share : gathered(std::vector{table.pairs}, team))
        result.pairs += share;
    auto repeats = gathered(table.repeats, team);
    static_cast<split_report&>(result) = report_of(splits, source);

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
                                 census_options const& options, verification& result) {
    value_list const values = value_list::of(source, c, options);
    static_cast<split_report&>(result) = values.splits;
    // Classes that a function cannot tell apart differ about as much as copies do, or by rounding.
    double noise = values.splits.noise;
    for (double const x : values.numbers)
        noise = std::max(noise, std::abs(x) * std::numeric_limits<double>::epsilon());
    constexpr double margin = 8;
    close_pairs const close = find_close_pairs(
        values, std::min(margin * noise, std::max(values.tolerance, values.splits.noise)));
    result.pairs = close.count;
    result.gap = close.gap;
    result.has_least_gap = close.has_least_gap;
    std::map<vertex_id, std::vector<listed_graph>> by_first;
    for (vertex_id g = 0; g < close.firsts.size(); ++g) {
        vertex_id const first = close.firsts[g];
        tally& counts = result.by_size[values.graphs[g].size()];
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
                       census_options const& options, verification& result) {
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
    auto const place = [&](graph_batch const& batch, std::size_t i, graph_size size) {
        std::size_t const first = home++->second;
        std::size_t own = first;
        auto const is_own = [&](std::size_t group) {
            return result.groups[group].value == batch.values[i];
        };
        if (result.groups[first].graphs.empty())
            result.groups[first].value = batch.values[i];
        std::size_t earlier = result.groups[first].graphs.size();
        for (auto [other, end] = offshoots.equal_range(first); other != end; ++other) {
            earlier += result.groups[other->second].graphs.size();
            own = is_own(other->second) ? other->second : own;
        }
        if (!is_own(own)) {
            offshoots.emplace(first, own = result.groups.size());
            result.groups.push_back({batch.values[i], {}});
            ++result.by_size[size].values;
        }
        auto& members = result.groups[own].graphs;
        result.pairs -= earlier - members.size();
        members.reserve(2);
        members.push_back(batch[i]);
    };
    census_pass pass{.source = source, .options = options, .scored = &c, .wanted = &numbers};
    pass.deliver = [&](graph_batch const& batch) {
        for (std::size_t i = 0; listed_graph const& g : pass.listed(batch))
            place(batch, i++, g.size());
    };
    pass.run();
    std::erase_if(result.groups, [](auto const& group) { return group.graphs.size() < 2; });
}

/// The number of the group's graphs that refinement tells apart. The judge, if any, confirms that
/// all of them differ.
std::size_t structures_in(colliding_group const& group, any_invariant& refinement,
                          std::optional<oracle> judge) {
    // Up to this size all pairs of a group are confirmed, and above it each graph with this many.
    constexpr std::size_t most_rivals = 32;
    std::vector<colored_graph> graphs;
    std::set<std::string> structures;
    for (space_member const& member : group.graphs) {
        colored_graph g = to_graph(member);
        for (auto const& rival : std::span(graphs).last(std::min(graphs.size(), most_rivals)))
            if (judge && are_isomorphic(*judge, rival, g))
                throw error("one class was listed twice, under " + group.value +
                            "; this is a fault in igh");
        structures.insert(refinement(g));
        graphs.push_back(std::move(g));
    }
    return structures.size();
}

void add_up(verification& result) {
    for (auto const& [size, counts] : result.by_size) {
        result.total.classes += counts.classes;
        result.total.values += counts.values;
    }
}

} // namespace

void conclude(verification& result, std::optional<oracle> judge, unsigned threads) {
    struct job {
        std::span<colliding_group const> groups;
        std::array<std::uint64_t, 2> lost{}; // To a digest, and to refinement.
    };
    std::vector refinement(thread_count(threads),
                           make_invariant(judge ? "igh-concat" : "igh-fast"));
    ordered_pipeline<job> pipeline(
        thread_count(threads),
        [&](job& j, unsigned thread) {
            for (colliding_group const& group : j.groups) {
                std::size_t const structures = structures_in(group, refinement[thread], judge);
                j.lost[0] += structures - 1;
                j.lost[1] += group.graphs.size() - structures;
            }
        },
        [&](job const& j) {
            result.digest_collisions += j.lost[0];
            result.structural_collisions += j.lost[1];
        });
    for (std::span<colliding_group const> rest = result.groups; !rest.empty(); pipeline.submit()) {
        pipeline.job() = {rest.first(std::min<std::size_t>(rest.size(), 64))};
        rest = rest.subspan(pipeline.job().groups.size());
    }
    pipeline.finish();
    add_up(result);
}

verification take_census(census_source const& source, candidate const& c,
                         census_options const& options) {
    verification result;
    result.examined = source.size;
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
        std::ranges::sort(result.groups, {}, &colliding_group::value);
        put_smallest_first(result.groups);
    }
    if (options.smallest_pair_only)
        add_up(result);
    else
        conclude(result, source.is_a_space ? std::optional(options.basic.judge) : std::nullopt,
                 options.basic.threads);
    return result;
}

std::string tolerance_warning(verification const& result, double tolerance) {
    std::ostringstream text;
    text.precision(2);
    if (tolerance < result.noise)
        text << "the tolerance " << tolerance << " is below the difference of " << result.noise
             << " between renumbered copies, so noise tells graphs apart";
    else if (result.gap && tolerance >= *result.gap)
        text << "the tolerance " << tolerance << " is not below the gap of " << *result.gap
             << " between classes, so it confuses graphs that the function tells apart; renumbered "
                "copies differ by "
             << result.noise;
    return text.str();
}

} // namespace igh::detail
