// An edit leaves a scar. Take each vertex's *signatures*, its colors after 0 to 4 rounds of color
// refinement, and count each signature in both graphs. Those of an edited vertex are then rare, and
// commoner in its own graph than in the other. In a grid that has lost an edge, only the two ends
// have three neighbors that all have four.
//
// So the search tries the edits at the most suspect vertices of either graph, and goes on from
// wherever the counts agree best. Where they all agree, it tests for isomorphism.

#include "few_edits.hpp"

#include <igh/digest/mix.hpp>

#include <algorithm>
#include <bit>
#include <numeric>
#include <queue>
#include <set>

namespace igh::detail {
namespace {

constexpr std::size_t most_edits = 3;
constexpr std::size_t most_suspects = 10; // In each graph.

/// One arc takes the place of another, and either may be absent. Or a vertex gets a color.
struct change {
    std::size_t side;
    std::optional<arc> before{}, after{};
    vertex_id vertex = no_vertex;
    std::uint32_t color = 0;

    friend auto operator<=>(change const&, change const&) = default;

    void apply_to(arc_graph& g) const {
        if (before)
            g.arcs.erase(std::ranges::find(g.arcs, *before));
        if (after)
            g.arcs.push_back(*after);
        if (vertex != no_vertex)
            g.colors[vertex] = color;
    }
};

/// Those of vertex v are at v, v + n, v + 2n and so on.
std::vector<std::uint64_t> all_signatures(arc_graph const& g) {
    constexpr std::size_t rounds = 4;
    std::size_t const n = g.order();
    std::vector<std::uint64_t> all((rounds + 1) * n);
    std::ranges::transform(g.colors, all.begin(), [](std::uint32_t c) { return mix(c + 1); });
    for (std::uint64_t* now = all.data(); now != all.data() + rounds * n; now += n) {
        std::copy_n(now, n, now + n);
        for (auto const [source, target, label] : g.arcs) {
            now[n + source] += now[target] * (8 * std::uint64_t{label} + 3);
            now[n + target] += now[source] * (8 * std::uint64_t{label} + (g.undirected ? 3 : 5));
        }
        std::transform(now + n, now + 2 * n, now + n, [](std::uint64_t sum) { return mix(sum); });
    }
    return all;
}

/// How often each signature occurs in each graph. A signature goes by its low bits, since a rare
/// collision only misguides the search.
class signature_counts {
public:
    explicit signature_counts(std::size_t order) : counts_(std::bit_ceil(64 * order)) {}

    std::array<int, 2>& operator[](std::uint64_t signature) {
        return counts_[signature & (counts_.size() - 1)];
    }

    void add(std::vector<std::uint64_t> const& signatures, std::size_t side, int amount) {
        for (std::uint64_t const s : signatures)
            add(s, side, amount);
    }

    void replace(std::vector<std::uint64_t> const& before, std::vector<std::uint64_t> const& after,
                 std::size_t side) {
        for (std::size_t i = 0; i < before.size(); ++i) {
            if (before[i] != after[i]) {
                add(before[i], side, -1);
                add(after[i], side, 1);
            }
        }
    }

    /// Fewer kinds of vertex are a good sign too: both graphs may have a scar, in different places.
    int disorder() const { return unequal + 2 * kinds_; }

    int unequal = 0; ///< The signatures whose counts differ.

private:
    void add(std::uint64_t signature, std::size_t side, int amount) {
        auto& both = (*this)[signature];
        for (int const sign : {-1, 1}) {
            both[side] += sign > 0 ? amount : 0;
            unequal += both[0] != both[1] ? sign : 0;
            kinds_ += both[side] != 0 ? sign : 0;
        }
    }

    std::vector<std::array<int, 2>> counts_;
    int kinds_ = 0;
};

/// The values that `other` has more often than `own`, and the commonest of its values.
std::set<std::uint32_t> lacking(auto const& own, auto const& other, auto value_of) {
    std::map<std::uint32_t, std::array<std::size_t, 2>> counts;
    for (auto const& item : own)
        ++counts[std::invoke(value_of, item)][0];
    for (auto const& item : other)
        ++counts[std::invoke(value_of, item)][1];
    std::set<std::uint32_t> values;
    for (auto const& [value, both] : counts)
        if (both[0] < both[1])
            values.insert(value);
    if (!other.empty())
        values.insert(
            std::ranges::max_element(counts, {}, [](auto const& c) { return c.second[1]; })->first);
    return values;
}

class scar_search {
public:
    /// The smaller graph is padded with lone vertices of the color 0.
    scar_search(bounds& known, arc_graph const& g, arc_graph const& h)
        : known_(known),
          g_(g),
          h_(h),
          order_(std::max(g.order(), h.order())),
          counts_(order_),
          work_(order_ + g.arcs.size()),
          allowed_(
              std::min<std::int64_t>(200'000 * static_cast<std::int64_t>(work_), 400'000'000)) {}

    void run() {
        for (queue_.push({}); !queue_.empty() && may_go_on_ && known_.lower < known_.upper;) {
            auto const [disorder, changes] = queue_.top();
            queue_.pop();
            if (changes.size() < edits_to_beat())
                go_on_from(changes);
        }
    }

private:
    using edits = std::vector<change>;

    std::size_t edits_to_beat() const { return std::min(known_.upper, most_edits + 1); }

    void go_on_from(edits const& changes) {
        graphs_ = {g_, h_};
        for (arc_graph& g : graphs_)
            g.colors.resize(order_, 0);
        for (change const& c : changes)
            c.apply_to(graphs_[c.side]);
        for (std::size_t side = 0; side < 2; ++side)
            counts_.add(signatures_[side] = all_signatures(graphs_[side]), side, 1);
        may_go_on_ = allowed_.spend(100 * work_);
        if (counts_.unequal == 0)
            test_for_isomorphism();
        if (changes.size() + 1 < edits_to_beat()) {
            count_degrees();
            for (std::size_t side = 0; side < 2; ++side)
                for (change const& c : changes_at(suspects(side), side))
                    consider(changes, c);
        }
        for (std::size_t side = 0; side < 2; ++side)
            counts_.add(signatures_[side], side, -1);
    }

    void test_for_isomorphism() {
        may_go_on_ = allowed_.spend(2000 * work_);
        auto images = isomorphism_of(graphs_[0], graphs_[1]);
        if (!images)
            return;
        images->resize(g_.order());
        std::ranges::replace_if(*images, [&](vertex_id v) { return v >= h_.order(); }, no_vertex);
        if (std::size_t const cost = edits_under(*images, g_, h_).cost(); cost < known_.upper)
            known_ = {known_.lower, cost, std::move(*images)};
    }

    std::vector<vertex_id> suspects(std::size_t side) {
        std::vector<std::pair<double, vertex_id>> ranked(order_);
        for (std::size_t i = 0; i < signatures_[side].size(); ++i) {
            auto const both = counts_[signatures_[side][i]];
            auto& [suspicion, v] = ranked[i % order_];
            v = static_cast<vertex_id>(i % order_);
            // A scar spreads with the radius, so the first rounds count most.
            suspicion += (std::max(0, both[side] - both[1 - side]) + .5) / both[side] /
                         static_cast<double>(1 << i / order_);
        }
        std::vector<vertex_id> most(std::min(order_, most_suspects));
        std::ranges::partial_sort(ranked, ranked.begin() + std::ssize(most), std::greater());
        for (std::size_t i = 0; i < most.size(); ++i)
            most[i] = ranked[i].second;
        return most;
    }

    edits changes_at(std::vector<vertex_id> const& vertices, std::size_t side) const {
        arc_graph const& own = graphs_[side];
        auto const labels = lacking(own.arcs, graphs_[1 - side].arcs, &arc::label);
        auto const colors = lacking(own.colors, graphs_[1 - side].colors, std::identity());
        edits all;
        for (arc const& a : own.arcs) {
            if (std::ranges::count(vertices, a.source) + std::ranges::count(vertices, a.target) ==
                0)
                continue;
            all.push_back({side, a});
            for (std::uint32_t const label : labels)
                if (label != a.label)
                    all.push_back({side, a, arc{a.source, a.target, label}});
        }
        for (vertex_id const u : vertices) {
            for (std::uint32_t const c : colors)
                if (c != own.colors[u])
                    all.push_back({.side = side, .vertex = u, .color = c});
            for (vertex_id const v : vertices)
                for (std::uint32_t const label : labels)
                    if (!own.undirected || u <= v)
                        all.push_back({side, {}, arc{u, v, label}});
        }
        return all;
    }

    /// Counts an arc in or out of the bound by degrees, which distance.cpp explains.
    void count(arc const& a, std::size_t side, int amount) {
        for (auto const& [v, way] :
             {std::pair(a.source, 0U), {a.target, g_.undirected ? 0U : 1U}}) {
            std::size_t& degree = degrees_[side][v][way];
            int& surplus = surpluses_[amount > 0 ? degree++ : --degree][way];
            gap_ -= std::abs(surplus);
            gap_ += std::abs(surplus += side == 0 ? amount : -amount);
        }
    }

    void count_degrees() {
        gap_ = 0;
        surpluses_.assign(2 * (std::max(g_.arcs.size(), h_.arcs.size()) + most_edits), {});
        for (std::size_t side = 0; side < 2; ++side) {
            degrees_[side].assign(order_, {});
            for (arc const& a : graphs_[side].arcs)
                count(a, side, 1);
        }
    }

    std::size_t bound_after(change const& c) {
        if (c.before.has_value() == c.after.has_value())
            return static_cast<std::size_t>(gap_ + 1) / 2;
        arc const a = c.before ? *c.before : c.after.value_or(arc());
        count(a, c.side, c.before ? -1 : 1);
        auto const bound = static_cast<std::size_t>(gap_ + 1) / 2;
        count(a, c.side, c.before ? 1 : -1);
        return bound;
    }

    void consider(edits changes, change const& c) {
        changes.push_back(c);
        if (!may_go_on_ || changes.size() + bound_after(c) >= edits_to_beat() ||
            !seen_.emplace(changes.begin(), changes.end()).second)
            return;
        may_go_on_ = allowed_.spend(15 * work_);
        arc_graph edited = graphs_[c.side];
        c.apply_to(edited);
        auto const signatures = all_signatures(edited);
        counts_.replace(signatures_[c.side], signatures, c.side);
        if (counts_.unequal == 0 || changes.size() + 1 < edits_to_beat())
            queue_.emplace(counts_.disorder(), std::move(changes));
        counts_.replace(signatures, signatures_[c.side], c.side);
    }

    bounds& known_;
    arc_graph const& g_;
    arc_graph const& h_;
    std::size_t order_;
    signature_counts counts_;
    std::size_t work_; // The vertices and arcs of a graph.
    effort allowed_;
    bool may_go_on_ = true;
    std::priority_queue<std::pair<int, edits>, std::vector<std::pair<int, edits>>, std::greater<>>
        queue_;
    std::set<std::multiset<change>> seen_;

    // With the changes that the search goes on from.
    std::array<arc_graph, 2> graphs_;
    std::array<std::vector<std::uint64_t>, 2> signatures_;
    std::array<std::vector<std::array<std::size_t, 2>>, 2> degrees_;
    std::vector<std::array<int, 2>> surpluses_;
    int gap_ = 0;
};

} // namespace

bool try_few_edits(bounds& known, arc_graph const& g, arc_graph const& h) {
    std::size_t const before = known.upper;
    constexpr std::size_t most_items = 50'000; // Beyond, the effort allows too few tries.
    if (known.lower <= most_edits && known.lower < before &&
        g.order() + g.arcs.size() <= most_items)
        scar_search(known, g, h).run();
    return known.upper < before;
}

} // namespace igh::detail
