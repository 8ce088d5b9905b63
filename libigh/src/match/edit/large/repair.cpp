// The matcher is greedy, and its mistakes show as needless edits. A *repair* frees the vertices
// within a few arcs of the edits, and has the matcher pair them again with another seed. A *start*
// is one run of the matcher on the whole graphs, with the repairs and swaps that follow.
//
// A new matching need not be better as a whole. If the old one is right in a model's first block
// and the new one in its last, `take_cheaper_parts` keeps the right half of each.

#include "repair.hpp"

#include "few_edits.hpp"
#include "isomorphism/disjoint_sets.hpp"
#include "matcher.hpp"
#include "swaps.hpp"

#include <algorithm>

namespace igh::detail {
namespace {

/// A complete matching, with its cost and the vertices at which there is an edit.
struct solution {
    matching partners;
    std::size_t cost = 0;
    std::vector<vertex_id> edited{}; ///< Of both graphs, ascending.
};

/// Whether the matching may be wrong all over, and not just near the edits.
bool is_far_off(solution const& s, std::size_t lower_bound) {
    return s.cost > 2 * lower_bound + 100;
}

class repairs {
public:
    repairs(arc_graph const& g, arc_graph const& h, effort& allowed)
        : graph_(g, h),
          matcher_(graph_),
          all_(graph_.order() + g.arcs.size() + h.arcs.size()),
          allowed_(allowed) {}

    std::size_t size() const { return all_; }
    bool may_go_on() const { return may_go_on_; }

    /// Matches all vertices, and repairs the result. The nearest repairs go first, since a wide one
    /// may shuffle equal blocks, which costs nothing and confuses a reader.
    solution start(std::size_t lower_bound) {
        constexpr std::size_t near = 2;
        constexpr std::size_t far = 32;
        solution s{completed(matching(graph_.order(), no_vertex))};
        survey(s);
        if (is_far_off(s, lower_bound))
            take_cheaper_parts(s, completed(only_hubs(s.partners)));
        auto const rematch = [&](std::size_t radius) {
            if (!may_go_on_ || s.cost <= lower_bound)
                return false;
            // Every other walk avoids the hubs.
            matching trial = freed(s, radius, seed_ % 2 == 0 ? hub_arcs : SIZE_MAX);
            // To free most of a large graph is no better than a new start.
            auto const count = static_cast<std::size_t>(std::ranges::count(trial, no_vertex));
            if (radius > 1 && count > 1000 + graph_.order() / 4)
                return false;
            take_cheaper_parts(s, completed(std::move(trial)));
            return true;
        };
        for (std::size_t before = SIZE_MAX; s.cost < before;) {
            before = s.cost;
            // Swaps would waste their time on a matching that is wrong all over.
            if (s.cost > lower_bound && !is_far_off(s, lower_bound))
                swap(s);
            for (std::size_t radius = 0; radius <= near && rematch(radius);)
                ++radius;
            for (std::size_t radius = 2 * near;
                 radius <= far && s.cost == before && rematch(radius);)
                radius *= 2;
        }
        return s;
    }

    void swap(solution& s) {
        may_go_on_ = allowed_.spend(improve_by_swaps(graph_, s.partners, s.edited));
        survey(s);
    }

    /// The vertices on which two matchings disagree fall into parts that share no partner and no
    /// arc. So each part can be taken from either matching, whatever is done with the others.
    void take_cheaper_parts(solution& s, matching const& other) {
        auto const has_moved = [&](vertex_id v) { return s.partners[v] != other[v]; };
        std::vector<vertex_id> moved;
        for (vertex_id v = 0; v < graph_.order(); ++v)
            if (has_moved(v))
                moved.push_back(v);
        std::span const in_first(moved.begin(),
                                 std::ranges::lower_bound(moved, graph_.first_order));
        disjoint_sets parts(graph_.order());
        for (vertex_id const v : in_first) {
            for (vertex_id const partner : {s.partners[v], other[v]})
                parts.unite(v, partner != no_vertex ? partner : v);
            for (half_arc const a : graph_.around(v))
                parts.unite(v, has_moved(a.neighbor) ? a.neighbor : v);
        }
        std::vector<std::array<std::size_t, 2>> kept(graph_.order());
        for (vertex_id const v : in_first) {
            kept[parts.find(v)][0] += merit_at(v, graph_, s.partners, has_moved);
            kept[parts.find(v)][1] += merit_at(v, graph_, other, has_moved);
        }
        std::erase_if(
            moved, [&](vertex_id v) { return kept[parts.find(v)][1] <= kept[parts.find(v)][0]; });
        for (vertex_id const v : moved)
            s.partners[v] = other[v];
        if (!moved.empty())
            survey(s);
    }

    vertex_images images_of(solution const& s) const { return graph_.images_of(s.partners); }

private:
    /// While hubs such as a shifter's control lines are free, the matcher may guess all over the
    /// graph. It often pairs the hubs rightly in the end, and a run that starts from the pairs of
    /// hubs alone need not guess. This keeps only those pairs.
    matching only_hubs(matching partners) const {
        for (vertex_id v = 0; v < graph_.order(); ++v)
            if (vertex_id const w = partners[v];
                w != no_vertex &&
                std::min(graph_.around(v).size(), graph_.around(w).size()) <= hub_arcs)
                partners[v] = no_vertex;
        return partners;
    }

    matching completed(matching partners) {
        may_go_on_ = allowed_.spend(matcher_.complete(partners, seed_++) + 2 * all_);
        return partners;
    }

    /// Computes the cost and the edited vertices from `s.partners`.
    void survey(solution& s) const {
        s.edited.clear();
        std::size_t kept = 0;
        for (vertex_id v = 0; v < graph_.order(); ++v) {
            auto const arcs = graph_.around(v);
            auto const loops = std::ranges::count(arcs, v, &half_arc::neighbor);
            std::size_t const own = kept_at(v, graph_, s.partners, [](vertex_id) { return true; });
            // The bound is what `kept_at` gives if the vertex keeps its color and all arcs.
            if (own < 2 * (2 + arcs.size() + static_cast<std::size_t>(loops)))
                s.edited.push_back(v);
            kept += own;
        }
        s.cost = all_ - kept / 4; // `kept_at` doubles, and both graphs are summed.
    }

    /// The matching without the pairs within `radius` arcs of an edit. The walk from the edits
    /// passes no vertex that has more than `most_arcs`.
    matching freed(solution const& s, std::size_t radius, std::size_t most_arcs) const {
        matching result = s.partners;
        std::vector<vertex_id> queue;
        std::vector<bool> is_queued(graph_.order());
        auto const reach = [&](vertex_id v) {
            for (vertex_id const end : {v, s.partners[v]}) {
                if (end != no_vertex && !is_queued[end]) {
                    is_queued[end] = true;
                    result[end] = no_vertex;
                    queue.push_back(end);
                }
            }
        };
        std::ranges::for_each(s.edited, reach);
        for (std::size_t next = 0; radius-- > 0;)
            for (std::size_t const end = queue.size(); next < end; ++next)
                if (auto const arcs = graph_.around(queue[next]); arcs.size() <= most_arcs)
                    for (half_arc const a : arcs)
                        if (graph_.around(a.neighbor).size() <= most_arcs)
                            reach(a.neighbor);
        return result;
    }

    joint_graph graph_;
    matcher matcher_;
    std::size_t all_; // The cost of replacing everything.
    effort& allowed_;
    bool may_go_on_ = true;
    std::uint64_t seed_ = 0;
};

} // namespace

void match_and_repair(bounds& known, arc_graph const& g, arc_graph const& h, effort& allowed) {
    constexpr unsigned enough_agreement = 2; // Further starts that end at the best cost.
    repairs work(g, h, allowed);
    solution best = work.start(known.lower);
    auto const keep_if_better = [&] {
        if (best.cost < known.upper)
            known = {known.lower, best.cost, work.images_of(best)};
    };
    keep_if_better();
    if (try_few_edits(known, g, h))
        return;
    // In a very symmetric graph most starts go astray, and their repairs use up the effort. Spare
    // starts get no repairs, and take about a second in all.
    std::size_t spare_starts = std::min<std::size_t>(32, 2'000'000 / work.size());
    for (unsigned agreeing = 0;
         best.cost > known.lower && (agreeing < enough_agreement || allowed.has_extra_time());) {
        if (!work.may_go_on() && (!is_far_off(best, known.lower) || spare_starts-- == 0))
            break;
        std::size_t const before = best.cost;
        solution const other = work.start(known.lower);
        work.take_cheaper_parts(best, other.partners);
        agreeing = best.cost < before ? 0 : agreeing + (other.cost == before ? 1 : 0);
    }
    if (best.cost > known.lower)
        work.swap(best);
    keep_if_better();
}

} // namespace igh::detail
