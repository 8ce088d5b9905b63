#include "swaps.hpp"

namespace igh::detail {
namespace {

/// A chain ends so many swaps after its best state, or when it costs so many edits more.
constexpr std::size_t patience = 10;
constexpr std::int64_t deepest_loss = 8;

constexpr std::size_t most_arcs = 64;       // Of a vertex that may move.
constexpr std::size_t most_options = 16;    // For the next swap.
constexpr std::size_t most_strangers = 128; // Edited vertices, for each to be tried with each.

/// The wish that `source`, of the first graph, have the partner `target`.
using wish = edge;

class chains {
public:
    chains(joint_graph const& graph, matching& partners) : graph_(graph), partners_(partners) {}

    void try_from(wish first) {
        std::int64_t gain = 0;
        std::int64_t best = 0;
        std::size_t best_length = 0;
        undo_.clear();
        options_ = {first};
        while (undo_.size() < best_length + patience && gain >= best - 2 * deepest_loss) {
            std::erase_if(options_, [&](wish w) { return !is_open(w); });
            if (options_.empty())
                break;
            std::pair<std::int64_t, wish> next{INT64_MIN, {}};
            for (wish const w : std::span(options_).last(std::min(options_.size(), most_options)))
                next = std::max(next, {gain_of(w), w});
            auto const [u, v] = next.second;
            vertex_id const displaced = partners_[v];
            undo_.push_back({next.second, grant(next.second)});
            add_wishes(u, options_);
            add_wishes(displaced, options_);
            gain += next.first;
            if (gain > best) {
                best = gain;
                best_length = undo_.size();
            }
        }
        for (; undo_.size() > best_length; undo_.pop_back())
            take_back(undo_.back().first, undo_.back().second);
    }

    /// Pairs each arc that `u` loses with each that its partner gains.
    void add_wishes(vertex_id u, std::vector<wish>& wishes) {
        if (u == no_vertex || partners_[u] == no_vertex)
            return;
        for (std::size_t side = 0; side < 2; ++side) {
            vertex_id const own = side == 0 ? u : partners_[u];
            broken_[side].clear();
            steps += 10 * graph_.around(own).size();
            for (half_arc const a : graph_.around(own))
                if (broken_[side].size() < most_options &&
                    !std::ranges::binary_search(graph_.around(partners_[own]),
                                                half_arc{partners_[a.neighbor], a.enters, 0}.way(),
                                                {}, way_of))
                    broken_[side].push_back(a);
        }
        for (half_arc const lost : broken_[0])
            for (half_arc const gained : broken_[1])
                if (lost.enters == gained.enters)
                    wishes.push_back({lost.neighbor, gained.neighbor});
    }

    std::size_t steps = 0;

private:
    bool is_open(wish w) const {
        auto const is_hub = [&](vertex_id v) {
            return v != no_vertex && graph_.around(v).size() > most_arcs;
        };
        return partners_[w.source] != w.target && !is_hub(w.source) && !is_hub(w.target) &&
               !is_hub(partners_[w.target]) && std::ranges::none_of(undo_, [&](auto const& done) {
                   return done.first.source == w.source || done.first.target == w.target;
               });
    }

    /// Returns the two former partners, which now have each other.
    wish grant(wish w) {
        wish const former{partners_[w.target], partners_[w.source]};
        pair_up(partners_, w.source, w.target);
        pair_up(partners_, former.source, former.target);
        return former;
    }

    void take_back(wish w, wish former) {
        pair_up(partners_, w.source, former.target);
        pair_up(partners_, former.source, w.target);
    }

    /// Twice the edits saved.
    std::int64_t gain_of(wish w) {
        std::array const moved{w.source, partners_[w.target]};
        auto const kept = [&] {
            std::size_t sum = 0;
            for (vertex_id const u : moved) {
                if (u == no_vertex)
                    continue;
                sum += merit_at(u, graph_, partners_,
                                [&](vertex_id v) { return v == moved[0] || v == moved[1]; });
                steps += 10 * (1 + graph_.around(u).size());
            }
            return static_cast<std::int64_t>(sum);
        };
        std::int64_t const before = kept();
        wish const former = grant(w);
        std::int64_t const after = kept();
        take_back(w, former);
        return after - before;
    }

    joint_graph const& graph_;
    matching& partners_;
    std::vector<wish> options_;
    std::vector<std::pair<wish, wish>> undo_;
    std::array<std::vector<half_arc>, 2> broken_;
};

} // namespace

std::size_t improve_by_swaps(joint_graph const& graph, matching& partners,
                             std::span<vertex_id const> edited) {
    chains work(graph, partners);
    auto const split = std::ranges::lower_bound(edited, graph.first_order);
    std::vector<wish> starts;
    for (vertex_id const u : std::span(edited.begin(), split)) {
        starts.clear();
        work.add_wishes(u, starts);
        starts.resize(std::min(starts.size(), most_options));
        for (wish const w : starts)
            work.try_from(w);
    }
    if (edited.size() <= most_strangers)
        for (vertex_id const u : std::span(edited.begin(), split))
            for (vertex_id const v : std::span(split, edited.end()))
                if (graph.colors[u] == graph.colors[v])
                    work.try_from({u, v});
    return work.steps;
}

} // namespace igh::detail
