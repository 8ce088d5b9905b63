// A first listing finds the graphs whose values repeat, and a second fetches those by number.

#include "census.hpp"

#include "methods.hpp"
#include "value_list.hpp"
#include "value_table.hpp"

#include <igh/invariant/registry.hpp>

#include <cmath>
#include <cstring>
#include <limits>
#include <set>
#include <sstream>

namespace igh::detail {
namespace {

/// Each has the graphs of one value.
using listed_groups = std::vector<std::vector<listed_graph>>;

/// The items of all processes, at rank 0 or with `everywhere` at each.
template <class Item>
std::vector<Item> gathered(std::vector<Item> const& own, census_team const& team,
                           bool everywhere = false) {
    std::vector<std::string> texts(team.size);
    std::fill_n(texts.begin(), everywhere ? team.size : 1,
                std::string(reinterpret_cast<char const*>(own.data()), own.size() * sizeof(Item)));
    std::vector<Item> all;
    for (std::string const& text : team.exchange(texts)) {
        std::size_t const before = all.size();
        all.resize(before + text.size() / sizeof(Item));
        text.copy(reinterpret_cast<char*>(all.data() + before), text.size());
    }
    return all;
}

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
void fetch_with_values(listed_groups const& groups, census_source const& source, candidate const& c,
                       census_options const& options, census_result& result) {
    auto numbers = numbers_in(groups);
    std::ranges::sort(numbers);
    std::vector<std::pair<std::string, census_member>> fetched;
    census_pass{source,
                options,
                &c,
                false,
                &numbers,
                {},
                [&](census_batch const& batch) {
                    for (std::size_t i = 0; i < batch.listed.size(); ++i)
                        fetched.emplace_back(batch.values[i], batch.member(i));
                }}
        .run();
    for (auto const& group : groups) {
        std::map<std::string, std::vector<census_member>> by_value;
        for (std::size_t before = 0; listed_graph const& g : group) {
            auto& [value, member] = fetched[static_cast<std::size_t>(
                std::ranges::lower_bound(numbers, g.number) - numbers.begin())];
            auto& alike = by_value[value];
            result.figures.by_size[g.size()].values += before != 0 && alike.empty() ? 1 : 0;
            result.figures.pairs -= before++ - alike.size();
            alike.push_back(std::move(member));
        }
        for (auto& [value, members] : by_value)
            if (members.size() > 1)
                result.groups.push_back({value, std::move(members)});
    }
}

void put_smallest_first(std::vector<census_result::group>& groups) {
    auto const size = [](census_member const& member) {
        auto const* const small = std::get_if<small_graph>(&member);
        return small != nullptr ? size_of(*small) : size_of(graph_of(member));
    };
    using rank = std::tuple<graph_size, graph_size, graph_size, small_graph::rows,
                            small_graph::coloring, std::string>;
    std::multimap<rank, census_result::group> ranked;
    for (census_result::group& group : groups) {
        auto const* const small = std::get_if<small_graph>(group.members.data());
        small_graph const first = small != nullptr ? *small : small_graph();
        std::multimap<graph_size, census_member> by_size;
        for (census_member& member : std::exchange(group.members, {}))
            by_size.emplace(size(member), std::move(member));
        for (auto& [own, member] : by_size)
            group.members.push_back(std::move(member));
        rank key{std::next(by_size.begin())->first,
                 by_size.begin()->first,
                 size_of(first),
                 first.predecessors,
                 first.colors,
                 group.value};
        ranked.emplace(std::move(key), std::move(group));
    }
    groups.clear();
    for (auto& [key, group] : ranked)
        groups.push_back(std::move(group));
}

/// Has the judge, if any, confirm that the graphs of a group all differ, and sorts the lost classes
/// by their cause.
void examine_groups(census_result& result, std::optional<oracle> judge) {
    // Up to this size all pairs of a group are confirmed, and above it each graph with this many.
    constexpr std::size_t most_rivals = 32;
    any_invariant refinement = make_invariant(judge ? "igh-concat" : "igh-fast");
    for (auto const& [value, members] : result.groups) {
        std::vector<colored_graph> graphs;
        std::set<std::string> structures;
        for (census_member const& member : members) {
            colored_graph g = graph_of(member);
            for (auto const& rival : std::span(graphs).last(std::min(graphs.size(), most_rivals)))
                if (judge && are_isomorphic(*judge, rival, g))
                    throw error("one class was listed twice, under " + value +
                                "; this is a fault in igh");
            structures.insert(refinement(g));
            graphs.push_back(std::move(g));
        }
        result.figures.digest_collisions += structures.size() - 1;
        result.figures.structural_collisions += graphs.size() - structures.size();
    }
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
        fetch_with_values(groups, source, c, options, result);
        put_smallest_first(result.groups);
    }
    if (!options.smallest_pair_only)
        examine_groups(result,
                       source.is_a_space ? std::optional(options.basic.judge) : std::nullopt);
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
    examine_groups(result, options.judge);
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
