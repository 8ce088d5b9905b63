#include "skeletons_at_risk.hpp"

#include "invariant/amenability/ties.hpp"
#include "space/bounded/skeleton_walk.hpp"
#include "system/interruption.hpp"

#include <igh/invariant/amenable.hpp>
#include <igh/system/ordered_pipeline.hpp>

namespace igh::detail {
namespace {

/// A subtree of the walk, or a skeleton in that subtree.
struct numbered_graph {
    small_graph graph;
    std::uint64_t subtree;
};

small_graph graph_so_far(orderly_prefix const& p) {
    return {.predecessors = p.columns(), .order = p.order()};
}

bool is_at_risk(orderly_prefix const& p) {
    small_graph const g = graph_so_far(p);
    return may_join_ties(g, least_ties_in_a_dag) && !is_amenable(to_graph(g));
}

/// Calls `visit(root, order)` for the subtrees that the work is cut into.
void for_each_subtree(space const& s, auto visit) {
    constexpr unsigned deepest_root = 7; // That gives some 100,000 subtrees for each order.
    skeleton_walk walk(s);
    for (unsigned order = std::max(s.least_order(), least_ties_in_a_dag);
         order <= s.greatest_order(); ++order) {
        unsigned const depth = std::min(order - 3, deepest_root);
        for (walk.start({}, order); walk.next([&](auto const& p) { return p.order() >= depth; });)
            visit(graph_so_far(walk.prefix()), order);
    }
}

struct search_job {
    std::vector<std::pair<numbered_graph, unsigned>> subtrees; // Each with its skeletons' order.
    std::vector<numbered_graph> found;

    /// A last vertex that is the only sink does no more than color the others, by whether they feed
    /// it. So if the others are amenable, the walk need not try its edges.
    void run(space const& s) {
        skeleton_walk walk(s);
        for (auto const& [root, order] : subtrees) {
            check_interruption();
            auto const ends_here = [&s, whole = order](orderly_prefix const& p) {
                return p.order() == whole ||
                       (s.has_terminals() && p.order() + 1 == whole && !is_at_risk(p));
            };
            for (walk.start(root.graph, order); walk.next(ends_here);)
                if (walk.prefix().order() == order && is_at_risk(walk.prefix()))
                    found.push_back({graph_so_far(walk.prefix()), root.subtree});
        }
    }
};

} // namespace

std::vector<skeleton> skeletons_at_risk(space const& s, census_options const& options) {
    check_listable(s);
    census_team const& team = options.team;
    if (options.basic.start) {
        std::uint64_t subtrees = 0;
        for_each_subtree(s, [&](small_graph const&, unsigned) { ++subtrees; });
        options.basic.start(subtrees / team.size);
    }
    std::vector<numbered_graph> found;
    ordered_pipeline<search_job> pipeline(
        thread_count(options.basic.threads), [&](search_job& job, unsigned) { job.run(s); },
        [&](search_job& job) {
            found.insert(found.end(), job.found.begin(), job.found.end());
            if (options.basic.advance)
                options.basic.advance(job.subtrees.size());
            job = {};
        });
    std::uint64_t number = 0;
    for_each_subtree(s, [&](small_graph const& root, unsigned order) {
        if (++number % team.size == team.rank)
            pipeline.job().subtrees.push_back({{root, number}, order});
        if (pipeline.job().subtrees.size() == 16)
            pipeline.submit();
    });
    pipeline.submit();
    pipeline.finish();

    found = gathered(found, team, true);
    std::ranges::stable_sort(found, {}, &numbered_graph::subtree);
    std::vector<skeleton> skeletons;
    orderly_prefix built;
    for (numbered_graph const& each : found) {
        built.assign(each.graph.predecessors, each.graph.order);
        built.copy_to(skeletons.emplace_back());
    }
    return skeletons;
}

} // namespace igh::detail
