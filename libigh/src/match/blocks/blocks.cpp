// Vertices with equal signatures are likely to play one role in several copies of a block. So each
// such class of vertices is taken as seeds, and grown into a candidate; see growth.hpp. The
// candidates that cover most vertices win. Then the search runs again on what is left, and inside
// each winner.

#include "checker.hpp"
#include "growth.hpp"
#include "system/interruption.hpp"

#include <igh/digest/mix.hpp>

#include <unordered_set>

namespace igh::detail {
namespace {

/// Seeds are passed over if they are in so many candidates on average. That keeps the time linear.
constexpr std::size_t most_candidates_at_a_vertex = 6;
constexpr unsigned most_searches = 4;
/// A single vertex is a block only with so many twins, which are vertices with the same neighbors.
constexpr std::size_t least_twins = 4;

/// The blocks of one graph that are inside no other.
class block_chooser {
public:
    block_chooser(terrain const& land, bool is_inner)
        : land_(land), grower_(land), is_inner_(is_inner) {}

    std::vector<grown_block> run() {
        for (unsigned search = 0; search < most_searches; ++search) {
            std::size_t const before = chosen_.size();
            roles_.assign(land_.order(), {});
            for (std::size_t level = 0; level < terrain::radii.size(); ++level)
                for (auto const& seeds :
                     classes_by([&](vertex_id v) { return land_.around[v][level]; }))
                    try_seeds(seeds);
            choose();
            if (chosen_.size() == before)
                break;
        }
        for (auto& twins : classes_by([&](vertex_id v) { return hash_of_neighbors(v); }))
            if (twins.size() >= least_twins)
                chosen_.push_back({1, std::move(twins)});
        std::ranges::stable_sort(chosen_, std::greater(),
                                 [](auto const& b) { return b.vertices.size(); });
        return std::move(chosen_);
    }

private:
    /// The classes of two or more free vertices with one key, the largest first.
    std::vector<std::vector<vertex_id>> classes_by(auto key) const {
        std::vector<std::pair<std::uint64_t, vertex_id>> keyed;
        for (vertex_id v = 0; v < land_.order(); ++v)
            if (grower_.is_free(v))
                keyed.emplace_back(key(v), v);
        std::ranges::sort(keyed);
        std::vector<std::vector<vertex_id>> classes;
        for (std::size_t first = 0, end = 0; first < keyed.size(); first = end) {
            while (end < keyed.size() && keyed[end].first == keyed[first].first)
                ++end;
            if (end - first > 1)
                classes.emplace_back();
            for (std::size_t i = first; end - first > 1 && i < end; ++i)
                classes.back().push_back(keyed[i].second);
        }
        std::ranges::stable_sort(classes, std::greater(), &std::vector<vertex_id>::size);
        return classes;
    }

    std::uint64_t hash_of_neighbors(vertex_id v) const {
        std::uint64_t sum = mix(land_.graph.colors[v]);
        for (unsigned side = 0; side < 2; ++side)
            for (auto const [neighbor, label] : land_.lists.at(v, side))
                sum += mix(neighbor == v ? no_vertex : neighbor, 2 * std::uint64_t{label} + side);
        return sum;
    }

    /// Seeds that all have one place in an earlier candidate would only give that candidate again.
    bool are_spent(std::span<vertex_id const> seeds) const {
        std::size_t candidates = 0;
        for (vertex_id const v : seeds)
            candidates += roles_[v].count;
        auto const is_shared = [&](std::uint32_t role) {
            return role != 0 && std::ranges::all_of(seeds, [&](vertex_id v) {
                       return std::ranges::count(roles_[v].latest, role) != 0;
                   });
        };
        return candidates >= most_candidates_at_a_vertex * seeds.size() ||
               std::ranges::any_of(roles_[seeds[0]].latest, is_shared);
    }

    /// In a path of one color, each seed has only other seeds to grow into. So this keeps seeds
    /// that are not neighbors, or in a clique any two.
    std::vector<vertex_id> thinned(std::span<vertex_id const> seeds) const {
        std::unordered_set<vertex_id> beside;
        std::vector<vertex_id> kept;
        for (vertex_id const v : seeds) {
            if (beside.contains(v))
                continue;
            kept.push_back(v);
            for (unsigned side = 0; side < 2; ++side)
                for (auto const [neighbor, label] : land_.lists.at(v, side))
                    beside.insert(neighbor);
        }
        return kept.size() > 1 ? kept : std::vector{seeds[0], seeds[1]};
    }

    /// An altered layer may push the cut between all others aside, so that one more is lost at an
    /// end.
    void try_to_lose_only_one(std::span<vertex_id const> seeds, grown_block& found) {
        std::vector lost(seeds.begin(), seeds.end());
        std::unordered_set<vertex_id> const kept(found.vertices.begin(), found.vertices.end());
        std::erase_if(lost, [&](vertex_id v) { return kept.contains(v); });
        for (vertex_id const v : lost) {
            std::vector others(seeds.begin(), seeds.end());
            std::erase(others, v);
            if (grown_block again = grower_.grow(others);
                again.vertices.size() > found.vertices.size())
                found = std::move(again);
        }
    }

    void try_seeds(std::span<vertex_id const> seeds) {
        if (are_spent(seeds))
            return;
        check_interruption();
        grown_block found = grower_.grow(seeds);
        if (found.size == 1 && seeds.size() > 3 && seeds.size() > land_.order() / 4)
            found = grower_.grow(thinned(seeds));
        if (found.count() + 2 == seeds.size() && found.count() > 2)
            try_to_lose_only_one(seeds, found);
        if (!is_worth_it(found))
            return;
        for (std::size_t i = 0; i < found.vertices.size(); ++i) {
            auto& [latest, count] = roles_[found.vertices[i]];
            latest[count++ % latest.size()] =
                next_role_ + static_cast<std::uint32_t>(i % found.size);
        }
        next_role_ += static_cast<std::uint32_t>(found.size);
        candidates_.push_back(std::move(found));
    }

    /// Inside a block, two pairs would take more words than they save.
    bool is_worth_it(grown_block const& b) const {
        return b.size > 1 && b.count() > 1 && (!is_inner_ || b.vertices.size() > 4);
    }

    /// A candidate that has lost copies to a better one goes back into the queue with the rest.
    void choose() {
        // Of two that cover as much, the smaller block is the briefer: a layer, and not a pair of
        // layers. Only a block of two vertices saves too little for that.
        auto const rank = [&](std::size_t i) {
            grown_block const& b = candidates_[i];
            return std::tuple(b.vertices.size(), b.size > 2 ? b.count() : 0, ~i);
        };
        std::priority_queue<std::tuple<std::size_t, std::size_t, std::size_t>> queue;
        for (std::size_t i = 0; i < candidates_.size(); ++i)
            queue.push(rank(i));
        while (!queue.empty()) {
            std::size_t const i = ~std::get<2>(queue.top());
            queue.pop();
            grown_block& whole = candidates_[i];
            grown_block rest{whole.size, {}};
            for (std::size_t c = 0; c < whole.count(); ++c)
                if (std::ranges::all_of(whole.copy(c),
                                        [&](vertex_id v) { return grower_.is_free(v); }))
                    std::ranges::copy(whole.copy(c), std::back_inserter(rest.vertices));
            if (rest.count() == whole.count()) {
                std::ranges::for_each(whole.vertices, [&](vertex_id v) { grower_.use_up(v); });
                chosen_.push_back(std::move(whole));
            } else if (is_worth_it(rest)) {
                whole = std::move(rest);
                queue.push(rank(i));
            }
        }
        candidates_.clear();
    }

    /// A role is a place in a candidate, numbered from 1.
    struct roles {
        std::array<std::uint32_t, most_candidates_at_a_vertex> latest{};
        std::uint32_t count = 0;
    };

    terrain const& land_;
    block_grower grower_;
    bool is_inner_;
    std::vector<roles> roles_; // Of each vertex.
    std::uint32_t next_role_ = 1;
    std::vector<grown_block> candidates_, chosen_;
};

/// Appends the blocks of `g`, each followed by those inside it. `g` stands in the whole graph once
/// for each of `copies`, which has the whole graph's numbers for its vertices.
void add_blocks(arc_graph const& g, std::span<std::uint64_t const> keys,
                std::vector<std::vector<vertex_id>> const& copies,
                std::optional<std::size_t> inside, std::vector<block>& all) {
    terrain const land(g, keys);
    std::vector<vertex_id> places(g.order(), no_vertex); // In the first copy of the present block.
    for (grown_block const& found : block_chooser(land, inside.has_value()).run()) {
        std::vector<std::size_t> by_depth(found.size);
        std::iota(by_depth.begin(), by_depth.end(), 0);
        std::ranges::sort(by_depth, {}, [&](std::size_t place) { return found.vertices[place]; });
        block made{inside, {}};
        for (auto const& outer : copies)
            for (std::size_t c = 0; c < found.count(); ++c)
                std::ranges::transform(
                    by_depth, std::back_inserter(made.copies.emplace_back()),
                    [&](std::size_t place) { return outer[land.origins[found.copy(c)[place]]]; });
        all.push_back(made);
        if (found.size <= least_twins)
            continue;

        arc_graph part;
        for (std::size_t const place : by_depth) {
            places[found.vertices[place]] = static_cast<vertex_id>(part.order());
            part.colors.push_back(land.graph.colors[found.vertices[place]]);
        }
        for (vertex_id const v : found.copy(0))
            for (auto const [target, label] : land.lists.at(v, 0))
                if (places[target] != no_vertex)
                    part.arcs.push_back({places[v], places[target], label});
        for (vertex_id const v : found.copy(0))
            places[v] = no_vertex;
        add_blocks(part, keys, made.copies, all.size() - 1, all);
    }
}

} // namespace
} // namespace igh::detail

std::vector<igh::block> igh::find_blocks(colored_graph const& g) {
    detail::color_numbers numbers;
    detail::origins from;
    detail::arc_graph const arcs = detail::to_arcs(g, numbers, &from);
    // A color's number depends on the order of the file, and its rank among the colors does not.
    std::vector<std::uint64_t> keys(numbers.all().size() + 1);
    for (std::uint64_t rank = 0; auto const& [c, number] : numbers.all())
        keys[number] = mix(++rank);
    std::vector<block> blocks;
    detail::add_blocks(arcs, keys, {from.vertices}, std::nullopt, blocks);
    if (!detail::are_blocks_of(g, blocks))
        throw error("the blocks that were found do not pass their check; this is a fault in igh");
    return blocks;
}
