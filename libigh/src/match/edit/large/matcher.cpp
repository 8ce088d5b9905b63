#include "matcher.hpp"

#include "system/interruption.hpp"

#include <igh/digest/mix.hpp>

#include <algorithm>
#include <bit>
#include <map>

namespace igh::detail {
namespace {

/// A pair with more free successors than this in both graphs together, such as the mask of a
/// transformer, says little about which of them belong together. Likewise for predecessors.
constexpr std::size_t small_group = 16;

/// A pass is *good* if it matches at least one in so many free vertices, and else *poor*.
constexpr std::size_t vertices_per_good_match = 8;

/// Half of `mix`, which is enough between two rounds of refinement.
std::uint64_t stirred(std::uint64_t x) {
    x = (x ^ x >> 32) * 0x9e3779b97f4a7c15;
    return x ^ x >> 29;
}

/// A hub, such as a shifter's control line, shows its color in the signatures of very many
/// vertices, so one recolored hub would spoil them all. If a color has more hubs in one graph than
/// in the other, the matcher does not tell those hubs from the hubs of other such colors.
std::vector<std::uint32_t> with_recolored_hubs_alike(joint_graph const& graph) {
    std::vector<vertex_id> hubs;
    std::map<std::uint32_t, std::int64_t> surplus;
    for (vertex_id v = 0; v < graph.order(); ++v) {
        if (graph.around(v).size() > hub_arcs) {
            hubs.push_back(v);
            surplus[graph.colors[v]] += graph.is_first(v) ? 1 : -1;
        }
    }
    std::erase_if(surplus, [](auto const& of_color) { return of_color.second == 0; });
    std::vector<std::uint32_t> colors = graph.colors;
    for (vertex_id const v : hubs)
        if (surplus.contains(colors[v]))
            colors[v] = surplus.begin()->first;
    return colors;
}

} // namespace

matcher::matcher(joint_graph const& graph)
    : graph_(graph),
      colors_(with_recolored_hubs_alike(graph)),
      random_(0), // NOLINT(cert-msc32-c, cert-msc51-cpp): answers must repeat.
      states_(graph.order()),
      is_touched_(graph.order()),
      places_(graph.order()) {}

bool matcher::slot::admits(candidates which) const {
    if (which == candidates::unique)
        return counts[0] + counts[1] == 2;
    return which == candidates::any || (signatures[0] != 0 && counts[0] >= counts[1]) ||
           (signatures[1] != 0 && counts[1] >= counts[0]);
}

/// Moves pairs from `group` to `proposed_`: among the vertices that have one key, the i-th of the
/// first graph goes with the i-th of the second. So a later call, with a weaker key, sees only the
/// vertices that are left.
template <class Key>
void matcher::propose(std::vector<vertex_id>& group, candidates which, Key key) {
    if (group.size() < 2)
        return;
    steps_ += 15 * group.size();
    slots_.assign(std::bit_ceil(2 * group.size()), {});
    links_.resize(group.size());
    for (auto i = static_cast<std::uint32_t>(group.size()); i-- > 0;) {
        std::uint64_t const wanted = mix(key(group[i]));
        std::size_t at = wanted & (slots_.size() - 1);
        while (slots_[at].key != wanted && slots_[at].counts[0] + slots_[at].counts[1] != 0)
            at = (at + 1) & (slots_.size() - 1);
        slot& s = slots_[at];
        s.key = wanted;
        bool const is_first = graph_.is_first(group[i]);
        std::size_t const side = is_first ? 0 : 1;
        auto const signature = static_cast<std::uint32_t>(states_[group[i]].signatures[0]) | 1;
        s.signatures[side] =
            s.counts[side]++ == 0 || s.signatures[side] == signature ? signature : 0;
        // A vertex of the first graph remembers its slot, and one of the second joins the slot's
        // list.
        links_[i] = is_first ? static_cast<std::uint32_t>(at) : std::exchange(s.head, i);
    }
    for (std::size_t i = 0; i < group.size(); ++i) {
        if (!graph_.is_first(group[i]))
            continue;
        slot& s = slots_[links_[i]];
        if (s.head == no_vertex || !s.admits(which))
            continue;
        vertex_id const u = std::exchange(group[i], no_vertex);
        vertex_id const v = std::exchange(group[s.head], no_vertex);
        s.head = links_[s.head];
        proposed_.push_back({u, v, states_[u].context - states_[v].context});
    }
    std::erase(group, no_vertex);
}

void matcher::shuffle(std::vector<vertex_id>& group) {
    for (std::size_t i = group.size(); is_random_ && i > 1; --i)
        std::swap(group[i - 1], group[random_() % i]);
}

/// Also adds the pair to the contexts of its free neighbors. In both graphs the pair goes by the
/// number of `u`, its vertex in the first, so that contexts can be compared.
void matcher::match(vertex_id u, vertex_id v) {
    pair_up(*partners_, u, v);
    matched_ += 2;
    tasks_.push_back({u});
    for (vertex_id const end : {u, v}) {
        steps_ += 10 * graph_.around(end).size();
        for (half_arc const a : graph_.around(end)) {
            if (!is_free(a.neighbor))
                continue;
            states_[a.neighbor].context += mix(u, graph_.far_kind(a));
            if (!is_touched_[a.neighbor])
                touched_.push_back(a.neighbor);
            is_touched_[a.neighbor] = true;
        }
    }
}

void matcher::match_proposed() {
    for (task const& t : proposed_)
        match(t.first, t.second);
    proposed_.clear();
}

/// Rule 1, until a wave of neighbors gives no new pair. Two neighbors fit if they have one context,
/// and either one signature of radius 4, or one color and the same kinds of arcs.
void matcher::spread() {
    while (!touched_.empty()) {
        wave_.clear();
        for (vertex_id const v : touched_) {
            is_touched_[v] = false;
            if (is_free(v))
                wave_.push_back(v);
        }
        touched_.clear();
        propose(wave_, candidates::unique,
                [&](vertex_id v) { return states_[v].context + states_[v].signatures[2]; });
        propose(wave_, candidates::unique, [&](vertex_id v) {
            return states_[v].context + mix(graph_.degrees[v], colors_[v]);
        });
        match_proposed();
    }
}

/// Color refinement on a compact copy of the free vertices, which start from their colors and
/// contexts. A vertex with more than `most_arcs` entering arcs ignores them, since it would pass
/// the effect of an edit at one of its many neighbors on to all others. Likewise for leaving arcs.
void matcher::compute_signatures(std::size_t most_arcs) {
    check_interruption();
    std::erase_if(free_, [&](vertex_id v) { return !is_free(v); });
    for (std::uint32_t i = 0; i < free_.size(); ++i)
        places_[free_[i]] = i;
    struct link {
        std::uint32_t from, to;
        std::uint64_t weight;
    };
    std::vector<link> links;
    // For each free vertex, its hash along all arcs, and along leaving arcs alone. The weight of a
    // link is odd, and its second bit tells whether the arc enters.
    std::vector<std::array<std::uint64_t, 2>> now(free_.size());
    for (std::uint32_t i = 0; i < free_.size(); ++i) {
        vertex_id const v = free_[i];
        now[i] = {mix(colors_[v], states_[v].context), mix(colors_[v])};
        std::array<std::size_t, 2> counts{};
        for (half_arc const a : graph_.around(v))
            ++counts[a.enters];
        for (half_arc const a : graph_.around(v))
            if (is_free(a.neighbor) && (counts[a.enters] <= most_arcs))
                links.push_back({i, places_[a.neighbor], mix(a.kind()) << 2 | a.enters << 1 | 1});
    }
    auto next = now;
    for (unsigned radius = 1; radius <= radii[0]; ++radius) {
        for (link const& l : links) {
            next[l.from][0] += now[l.to][0] * l.weight;
            next[l.from][1] += (l.weight & 2) != 0 ? 0 : now[l.to][1] * l.weight;
        }
        for (std::size_t i = 0; i < now.size(); ++i)
            now[i] = next[i] = {stirred(next[i][0]), stirred(next[i][1])};
        auto const level =
            static_cast<std::size_t>(std::ranges::find(radii, radius) - radii.begin());
        for (std::size_t i = 0; level < radii.size() && i < now.size(); ++i) {
            states_[free_[i]].signatures[level] = now[i][0];
            states_[free_[i]].forward_signatures[level] = now[i][1];
        }
    }
    steps_ += 2 * std::size_t{radii[0]} * (links.size() + now.size());
}

/// Rule 2, and then rule 1. With `just_one`, it takes one anchor at random.
void matcher::match_anchors(bool just_one) {
    for (std::size_t level = 0; level < radii.size(); ++level) {
        group_.clear();
        std::ranges::copy_if(free_, std::back_inserter(group_),
                             [&](vertex_id v) { return is_free(v); });
        propose(group_, candidates::unique,
                [&](vertex_id v) { return states_[v].context + states_[v].signatures[level]; });
        bool const found_some = !proposed_.empty();
        if (found_some && just_one)
            proposed_ = {proposed_[random_() % proposed_.size()]};
        match_proposed();
        spread();
        if (found_some)
            return;
    }
}

/// Proposes the pairs in `group_` that share a signature, the likeliest first.
void matcher::propose_alike(candidates which) {
    auto const by = [&](auto key) { propose(group_, which, key); };
    for (std::size_t level = 0; level < radii.size(); ++level)
        by([&](vertex_id v) { return states_[v].context + states_[v].signatures[level]; });
    for (std::size_t level = 0; level < radii.size(); ++level) {
        by([&](vertex_id v) { return states_[v].context + states_[v].forward_signatures[level]; });
        by([&](vertex_id v) { return states_[v].forward_signatures[level]; });
    }
}

/// Proposes pairs among the free successors of `u` and of its partner, and then among their
/// predecessors. Returns whether both `u` and its partner have free neighbors on one side.
bool matcher::propose_neighbors(vertex_id u, candidates which, reach how) {
    bool has_some = false;
    for (unsigned enters = 0; enters < 2; ++enters) {
        group_.clear();
        std::size_t of_u = 0;
        for (vertex_id const end : {u, (*partners_)[u]}) {
            of_u = group_.size();
            steps_ += 2 * graph_.around(end).size();
            for (half_arc const a : graph_.around(end))
                if (a.enters == enters && is_free(a.neighbor) &&
                    (group_.empty() || group_.back() != a.neighbor))
                    group_.push_back(a.neighbor);
        }
        if (of_u == 0 || of_u == group_.size() ||
            (how == reach::near_small_groups && group_.size() > small_group))
            continue;
        has_some = true;
        shuffle(group_);
        propose_alike(which);
        auto const by = [&](auto key) { propose(group_, which, key); };
        by([&](vertex_id v) { return mix(colors_[v], graph_.surroundings[v]); });
        by([&](vertex_id v) { return mix(colors_[v], states_[v].context); });
        by([&](vertex_id v) { return graph_.surroundings[v]; }); // A vertex that was recolored.
        by([&](vertex_id v) { return colors_[v]; });
        if (how == reach::any_color) {
            by([&](vertex_id v) { return states_[v].context; });
            by([](vertex_id) { return 0U; });
        }
    }
    return has_some;
}

void matcher::push_proposed() {
    tasks_.insert(tasks_.end(), proposed_.rbegin(), proposed_.rend());
    proposed_.clear();
}

/// Rule 3. Works off the tasks, depth first. A vertex whose neighbors have no safe pairing is
/// postponed until no other task is left, since other pairs may yet settle the choice.
void matcher::match_neighbors(reach how) {
    while (!tasks_.empty() || !postponed_.empty()) {
        if (tasks_.empty()) {
            propose_neighbors(postponed_.back(), candidates::any, how);
            if (proposed_.empty())
                postponed_.pop_back();
            push_proposed();
            continue;
        }
        auto const [u, v, gap] = tasks_.back();
        if (v == no_vertex && propose_neighbors(u, candidates::safe, how) && proposed_.empty())
            postponed_.push_back(u);
        if (!proposed_.empty()) { // The task stays, in case some proposals lapse.
            push_proposed();
            continue;
        }
        tasks_.pop_back();
        if (v != no_vertex && is_free(u) && is_free(v) &&
            states_[u].context - states_[v].context == gap) {
            match(u, v);
            spread();
        }
    }
}

/// Rule 4. Tries the free vertices within `depth` arcs of a source, and goes deeper only if none
/// of them fit, so that no block is passed over for a later one that looks the same. Returns
/// whether a pair was found, and leaves in `depth` the next depth to try.
bool matcher::match_top(std::size_t& depth) {
    std::erase_if(free_, [&](vertex_id v) { return !is_free(v); });
    std::vector<vertex_id> top;
    constexpr std::size_t wide = 1000; // With so many sources, the graph is no chain of blocks.
    for (; proposed_.empty() && top.size() < free_.size();
         depth += top.size() < wide ? depth / 2 : 7 * depth) {
        shuffle(top = free_);
        graph_.sort_by_depth(top, depth);
        steps_ += 10 * free_.size();
        group_ = top;
        propose_alike(candidates::safe);
        propose_alike(candidates::any);
    }
    bool const found_some = !proposed_.empty();
    push_proposed();
    match_neighbors(reach::near_any_group);
    return found_some;
}

/// Adds a task for each matched vertex of the first graph that has a free neighbor.
void matcher::queue_the_border() {
    for (vertex_id const v : free_)
        for (half_arc const a : graph_.around(v))
            if (graph_.is_first(v) && is_free(v) && !is_free(a.neighbor))
                tasks_.push_back({a.neighbor});
    std::ranges::sort(tasks_, {}, &task::first);
    auto const start_alike = [](task const& a, task const& b) { return a.first == b.first; };
    tasks_.erase(std::unique(tasks_.begin(), tasks_.end(), start_alike), tasks_.end());
}

/// Rules 1 to 4. Each pass computes the signatures anew, and applies the rules 2, 3 and 4 in turn
/// until the pass is good.
void matcher::match_in_passes() {
    // Rule 4 is the least sure. So a pass that has matched anything before rule 4 ends there, poor
    // or not, and the next pass tries the surer rules on new signatures. This bounds such retries.
    constexpr unsigned most_retries = 8;
    unsigned retries_left = most_retries;
    // Until this effort is spent, rule 4 starts at `first_depth` in each pass. Afterward it goes on
    // from where a poor pass has left it, which bounds the number of poor passes.
    std::size_t const steps_before_deepening = 30'000'000 + 2'500 * free_.size();
    constexpr std::size_t first_depth = 2;

    // Runs with a random seed differ in two ways, so that no one edit misleads them all. Half of
    // them let signatures pass through hubs. And since an edit can make a false anchor, while most
    // anchors are true, three in four take at most one anchor a pass while they have retries left.
    std::size_t const most_arcs = !is_random_ || random_() % 2 == 0 ? hub_arcs : SIZE_MAX;
    bool const begins_with_single_anchors = is_random_ && random_() % 4 != 0;

    for (std::size_t depth = first_depth;
         !free_.empty() && depth <= first_depth * graph_.order();) {
        compute_signatures(most_arcs);
        matched_ = 0;
        auto const is_good = [&, all = free_.size()] {
            return matched_ * vertices_per_good_match >= all;
        };

        bool const takes_one_anchor = begins_with_single_anchors && retries_left > 0;
        if (!takes_one_anchor || retries_left == most_retries || random_() % 2 == 0)
            match_anchors(takes_one_anchor);
        if (is_good() && !takes_one_anchor)
            continue;

        match_neighbors(reach::near_small_groups);
        bool const retries = matched_ > 0 && retries_left > 0;
        retries_left -= retries ? 1 : 0;
        if (is_good() || retries)
            continue;

        if (!match_top(depth))
            break;
        depth = is_good() || steps_ < steps_before_deepening ? first_depth : depth;
    }
}

std::size_t matcher::complete(matching& partners, std::uint64_t seed) {
    partners_ = &partners;
    random_.seed(seed);
    is_random_ = seed != 0;
    steps_ = 2 * std::size_t{graph_.order()};
    free_.clear();
    for (vertex_id v = 0; v < graph_.order(); ++v)
        if (is_free(v))
            free_.push_back(v);
    for (vertex_id const v : free_) {
        states_[v].context = 0;
        for (half_arc const a : graph_.around(v))
            if (!is_free(a.neighbor))
                states_[v].context += mix(std::min(a.neighbor, partners[a.neighbor]), a.kind());
    }
    queue_the_border();
    match_in_passes();

    tasks_.clear();
    // Rule 5.
    for (reach const how : {reach::near_any_group, reach::any_color}) {
        queue_the_border();
        match_neighbors(how);
    }
    std::erase_if(free_, [&](vertex_id v) { return !is_free(v); });
    propose(free_, candidates::any, [&](vertex_id v) { return colors_[v]; });
    propose(free_, candidates::any, [](vertex_id) { return 0U; });
    for (task const& t : std::exchange(proposed_, {}))
        pair_up(partners, t.first, t.second);
    return steps_;
}

} // namespace igh::detail
