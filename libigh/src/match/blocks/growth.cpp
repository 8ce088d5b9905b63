#include "growth.hpp"

#include <igh/digest/mix.hpp>

namespace igh::detail {
namespace {

/// Alike lists of neighbors are sorted alike, so a counterpart is sought only this far from the
/// same index.
constexpr std::size_t farthest_counterpart = 16;
/// So many times, some copies may be dropped.
constexpr unsigned most_majority_steps = 12;

// The bits of a step's priority, below its width.
constexpr std::uint64_t is_first_try = std::uint64_t{1} << 33;
constexpr std::uint64_t leads_forward = std::uint64_t{1} << 32;

} // namespace

block_grower::block_grower(terrain const& land)
    : land_(land), homes_(land.order()), has_failed_in_(land.order()) {}

/// A hash of the vertex's loops, and of its arcs to the places of a copy.
std::uint64_t block_grower::attachment(vertex_id v, std::uint32_t copy) const {
    std::uint64_t sum = land_.graph.colors[v];
    for (unsigned side = 0; side < 2; ++side)
        for (auto const [neighbor, label] : land_.lists.at(v, side))
            if (neighbor == v || homes_[neighbor].copy == copy)
                sum += mix(neighbor == v ? 0 : homes_[neighbor].place + 1,
                           2 * std::uint64_t{label} + side);
    return sum;
}

/// The free vertex that the step adds to a copy, or no_vertex. Of several, it is the one that looks
/// most like the step's own.
vertex_id block_grower::counterpart(step const& s, std::uint64_t wanted, std::uint32_t copy,
                                    bool& is_ambiguous) const {
    auto const [model, model_label] = end_of(s);
    auto const list = land_.lists.at(member(copy, s.place), s.side);
    std::size_t const middle = std::min<std::size_t>(s.index, list.size());
    std::pair<std::size_t, vertex_id> best{0, no_vertex};
    for (std::size_t i = middle - std::min(middle, farthest_counterpart);
         i < std::min(list.size(), middle + farthest_counterpart); ++i) {
        auto const [v, label] = list[i];
        if (label != model_label || !is_free(v) || v == best.second ||
            land_.graph.colors[v] != land_.graph.colors[model] ||
            land_.lists.degree(v) > 32 + 4 * land_.lists.degree(model) ||
            attachment(v, copy) != wanted)
            continue;
        is_ambiguous |= best.second != no_vertex;
        std::size_t likeness = i == s.index ? 2 : 1;
        for (std::size_t level = 1; level < terrain::radii.size(); ++level)
            likeness +=
                (land_.onward[s.side][v][level] == land_.onward[s.side][model][level] ? 16 : 0) +
                (land_.around[v][level] == land_.around[model][level] ? 2 : 0);
        if (likeness > best.first)
            best = {likeness, v};
    }
    return best.second;
}

/// Fills `chosen_`, and returns how many copies have no vertex. It gives up past `most_failures`.
std::size_t block_grower::choose_for(step const& s, std::size_t most_failures, bool& is_ambiguous) {
    std::uint64_t const wanted = attachment(end_of(s).neighbor, s.copy);
    std::size_t failures = 0;
    std::size_t done = 0;
    for (; done < alive_.size() && failures <= most_failures; ++done) {
        vertex_id const v = chosen_[alive_[done]] =
            counterpart(s, wanted, alive_[done], is_ambiguous);
        v == no_vertex ? void(++failures) : use_up(v); // Or the next copy might take it too.
    }
    for (std::uint32_t const copy : std::span(alive_).first(done))
        if (chosen_[copy] != no_vertex)
            homes_[chosen_[copy]] = {};
    return failures;
}

void block_grower::add_the_chosen() {
    auto const place = static_cast<std::uint32_t>(size_++);
    places_.insert(places_.end(), chosen_.begin(), chosen_.end());
    for (std::uint32_t const copy : alive_)
        homes_[chosen_[copy]] = {copy, place};
    // Two copies propose steps, since one may be the odd one out.
    for (std::uint32_t const copy : {alive_[alive_.size() / 2], alive_[alive_.size() / 2 - 1]}) {
        for (std::uint32_t side = 0; side < 2; ++side) {
            for (std::uint32_t index = 0;
                 auto const [v, label] : land_.lists.at(chosen_[copy], side)) {
                if (is_free(v))
                    steps_.push({std::uint64_t{land_.width_between(chosen_[copy], v)} << 34 |
                                     is_first_try | (side == 0 ? leads_forward : 0) |
                                     ~steps_made_++,
                                 copy, place, side, index});
                ++index;
            }
        }
    }
}

void block_grower::take_unanimous_steps() {
    while (!steps_.empty()) {
        step s = steps_.top();
        steps_.pop();
        // To look at a hub takes long, and a small block has no use for one.
        vertex_id const v = end_of(s).neighbor;
        if (!is_free(v) || homes_[member(s.copy, 0)].copy != s.copy ||
            has_failed_in_[v] == round_ || land_.lists.degree(v) > 32 + 4 * size_)
            continue;
        if (bool is_ambiguous = false; choose_for(s, 0, is_ambiguous) != 0) {
            has_failed_in_[v] = round_;
            failed_.push_back(s);
        } else if (is_ambiguous && (s.priority & is_first_try) != 0) {
            s.priority ^= is_first_try; // Another way to the vertex may leave no choice.
            steps_.push(s);
        } else {
            add_the_chosen();
        }
    }
}

/// Takes the failed step that suits most copies, if those are two in three, and drops the others.
bool block_grower::take_a_majority_step() {
    std::erase_if(failed_, [&](step const& s) {
        return !is_free(end_of(s).neighbor) || homes_[member(s.copy, 0)].copy != s.copy;
    });
    std::size_t fewest = alive_.size() / 3 + 1;
    std::optional<step> best;
    bool is_ambiguous = false;
    for (std::size_t i = 0; i < failed_.size() && fewest > 1; ++i)
        if (std::size_t const failures = choose_for(failed_[i], fewest - 1, is_ambiguous);
            failures < fewest)
            std::tie(fewest, best) = std::pair(failures, failed_[i]);
    if (!best)
        return false;
    choose_for(*best, fewest, is_ambiguous);
    std::erase_if(alive_, [&](std::uint32_t copy) {
        return chosen_[copy] == no_vertex && (release(copy), true);
    });
    add_the_chosen();
    ++round_;
    for (step const& s : std::exchange(failed_, {}))
        steps_.push(s);
    return true;
}

/// Of the first `size` places of the copies that are alive. An arc between two of them counts once.
std::size_t block_grower::arcs_to_the_outside(std::size_t size) const {
    auto const copy_of = [&](vertex_id v) {
        return homes_[v].copy < used_up && homes_[v].place < size ? homes_[v].copy : no_copy;
    };
    std::size_t count = 0;
    for (std::size_t place = 0; place < size; ++place) {
        for (std::uint32_t const copy : alive_) {
            for (auto const [v, label] : land_.lists.at(member(copy, place), 0))
                count += copy_of(v) != copy ? 1 : 0;
            for (auto const [v, label] : land_.lists.at(member(copy, place), 1))
                count += copy_of(v) == no_copy ? 1 : 0;
        }
    }
    return count;
}

void block_grower::release(std::uint32_t copy) {
    for (std::size_t place = 0; place < size_; ++place)
        homes_[member(copy, place)] = {};
}

grown_block block_grower::grow(std::span<vertex_id const> seeds) {
    copies_ = seeds.size();
    size_ = steps_made_ = 0;
    places_.clear();
    failed_.clear();
    ++round_;
    chosen_.assign(seeds.begin(), seeds.end());
    alive_.clear();
    for (std::uint32_t copy = 0; copy < copies_; ++copy) // A signature does not show all loops.
        if (attachment(seeds[copy], used_up - 1) == attachment(seeds[copies_ / 2], used_up - 1))
            alive_.push_back(copy);
    if (alive_.size() < 2)
        return {1, {}};
    add_the_chosen();
    take_unanimous_steps();

    std::vector<std::uint32_t> best = alive_;
    std::size_t best_size = size_;
    for (unsigned tries = 0;
         tries < most_majority_steps && 2 * alive_.size() > best.size() && take_a_majority_step();
         ++tries) {
        take_unanimous_steps();
        std::size_t const leeway = alive_.size() + 1 == best.size() && best.size() > 3 ? 1 : 0;
        if (alive_.size() * size_ > best.size() * best_size ||
            (3 * alive_.size() >= 2 * best.size() &&
             arcs_to_the_outside(size_) < arcs_to_the_outside(best_size) + leeway))
            std::tie(best, best_size) = std::pair(alive_, size_);
    }
    for (std::uint32_t const copy : alive_)
        release(copy);

    grown_block result{best_size, {}};
    result.vertices.reserve(best.size() * best_size);
    for (std::uint32_t const copy : best)
        for (std::size_t place = 0; place < best_size; ++place)
            result.vertices.push_back(member(copy, place));
    return result;
}

} // namespace igh::detail
