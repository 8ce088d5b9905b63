// The census by structure. Two amenable graphs never share a value of color refinement, so only the
// graphs at risk need a hash. And coloring an amenable graph leaves it amenable, so only the few
// skeletons that are at risk need their colorings.

#include "invariant/amenability/ties.hpp"
#include "skeletons_at_risk.hpp"

#include <igh/invariant/amenable.hpp>
#include <igh/invariant/registry.hpp>
#include <igh/space/described/classes.hpp>
#include <igh/system/memory.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <deque>
#include <set>

namespace igh::detail {
namespace {

/// The members of a space that need a hash, in the order of its listing.
template <class Member>
struct suspects {
    std::deque<Member> members;
    std::array<std::uint64_t, 5> by_condition{};

    void add_if_at_risk(Member const& member) {
        if (auto const condition = failed_condition(to_graph(member))) {
            members.push_back(member);
            ++by_condition.at(*condition - 1);
        }
    }

    void take_over(suspects& part) {
        constexpr std::size_t step = 1 << 20;
        constexpr double bytes_each = std::same_as<Member, small_graph> ? 100 : 500;
        if ((members.size() + part.members.size()) / step > members.size() / step)
            require_memory(bytes_each * static_cast<double>(members.size() + step),
                           "holding the graphs at risk", "choose a smaller space");
        std::ranges::move(part.members, std::back_inserter(members));
        std::ranges::transform(by_condition, part.by_condition, by_condition.begin(), std::plus());
        part = {};
    }
};

suspects<small_graph> suspects_within(space const& s, census_options const& options) {
    using job = std::pair<skeleton, suspects<small_graph>>;
    suspects<small_graph> all;
    ordered_pipeline<job> pipeline(
        thread_count(options.basic.threads),
        [&](job& j, unsigned) {
            for_each_orbit_coloring(j.first, s, [&](small_graph const& g) {
                if (may_join_ties(g, least_ties_in_a_dag))
                    j.second.add_if_at_risk(g);
            });
        },
        [&](job& j) { all.take_over(j.second); });
    for (skeleton& shape : skeletons_at_risk(s, options)) {
        pipeline.job().first = std::move(shape);
        pipeline.submit();
    }
    pipeline.finish();
    return all;
}

suspects<small_graph> suspects_among_simple_graphs(any_space const& s) {
    suspects<small_graph> all;
    for (auto const next = s.cursor(); small_graph const* const g = next().small;)
        all.add_if_at_risk(*g);
    return all;
}

/// With parallel edges, a graph at risk may share its value with an amenable one. So a skeleton
/// counts if it refines like one at risk, and an amenable coloring is kept if its ties are joined.
suspects<architecture> suspects_in(space_classes const& classes, unsigned threads) {
    any_invariant refinement = make_invariant("igh-fast");
    std::set<std::string> at_risk;
    auto const note = [&](colored_graph const& shape) {
        if (!is_amenable(shape))
            at_risk.insert(refinement(shape));
        return false;
    };
    class_cursor(classes, {}, note).next();
    class_cursor cursor(classes, {}, [&](colored_graph const& shape) {
        return may_join_ties(shape) && at_risk.contains(refinement(shape));
    });

    // A batch's text gets a character for each member: the condition that it fails, or else these.
    static constexpr char is_amenable_but_kept = 6;
    static constexpr char is_left_out = 7;
    auto const judge = [](graph_batch& batch, unsigned) {
        graph_maker make_graph;
        colored_graph g;
        batch.text.clear();
        for (architecture const& a : batch.architectures) {
            make_graph(a, g);
            batch.text +=
                may_join_ties(g)
                    ? static_cast<char>(failed_condition(g).value_or(is_amenable_but_kept))
                    : is_left_out;
        }
    };
    suspects<architecture> all;
    auto const gather = [&](graph_batch const& batch) {
        suspects<architecture> found;
        for (std::size_t i = 0; i < batch.size(); ++i) {
            if (batch.text[i] != is_left_out)
                found.members.push_back(batch.architectures[i]);
            if (batch.text[i] < is_amenable_but_kept)
                ++found.by_condition.at(static_cast<std::size_t>(batch.text[i] - 1));
        }
        all.take_over(found);
    };
    run_architectures([&] { return cursor.next(); }, {{}, threads, judge, gather});
    return all;
}

template <class Member>
verification census_of(suspects<Member> const& found, any_space const& s, any_invariant const& f,
                       census_options const& options) {
    auto const cursor = [&all = found.members] {
        return [&all, next = all.begin()]() mutable -> next_member {
            Member const* const member = next == all.end() ? nullptr : &*next++;
            if constexpr (std::same_as<Member, small_graph>)
                return {.small = member};
            else
                return {.encoding = member};
        };
    };
    verification result = take_census(
        {s.description(), found.members.size(), cursor, s.is_undirected(), true}, {f}, options);
    result.at_risk = found.by_condition;
    return result;
}

} // namespace

void check_structure_suits(any_invariant const& f) {
    constexpr std::array equals{"igh-md5", "igh-sha256", "igh-concat", "igh-fast", "wl1"};
    if (std::ranges::count(equals, f.info().name) == 0)
        throw input_error("the method structure is for igh-md5, igh-sha256, igh-concat, igh-fast "
                          "and wl1, not for " +
                          std::string(f.info().name) + "; use orderly");
}

verification census_by_structure(any_space const& s, any_invariant const& f,
                                 census_options options) {
    check_structure_suits(f);
    s.cursor(); // A space that cannot be listed says why before it is counted.
    if (s.rules() != nullptr)
        s.listed_size(1, nullptr);
    if (s.count() > std::numeric_limits<std::int64_t>::max())
        throw limit_error("a census takes up to 2^63 classes, and this space has " +
                          s.count().str());
    options.copies = renumbering::none;
    verification result =
        s.rules() != nullptr
            ? census_of(suspects_in(*s.classes(), options.basic.threads), s, f, options)
        : s.bounds() != nullptr ? census_of(suspects_within(*s.bounds(), options), s, f, options)
                                : census_of(suspects_among_simple_graphs(s), s, f, options);
    // Each class that was not hashed has a value of its own.
    for (auto const& [vertices, edges, classes] : s.count_by_size()) {
        tally& counts = result.by_size[{vertices, edges}];
        std::uint64_t const others = classes.convert_to<std::uint64_t>() - counts.classes;
        for (std::uint64_t* const sum : {&counts.classes, &counts.values, &result.total.classes,
                                         &result.total.values, &result.examined})
            *sum += others;
    }
    return result;
}

} // namespace igh::detail
