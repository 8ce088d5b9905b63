#include "budget_walk.hpp"

#include <igh/graph/encoding.hpp>

namespace igh::detail {

big_integer const* budget_walk::settle(frame& f) {
    static big_integer const one = 1;
    for (; f.option < f.at->options.size(); ++f.option, f.share = 0) {
        budget::option const& o = f.at->options[f.option];
        for (; f.share < o.share->costs.size(); ++f.share) {
            if (o.rest == nullptr)
                return &one;
            if (auto const* const ways = o.ways_of_rest->find(f.left - o.share->costs[f.share]))
                return ways;
        }
    }
    return nullptr;
}

std::size_t budget_walk::take() {
    frame const& f = frames_.back();
    budget::option const& o = f.at->options[f.option];
    cost const share = o.share->costs[f.share];
    labels_.resize(frames_.size());
    labels_.back() = o.label;
    frame next = o.inner != nullptr ? frame{o.inner, share, o.rest, f.left - share}
                                    : frame{o.rest, f.left - share, f.then, f.left_then};
    is_whole_ = false;
    if (next.at->options.empty()) {
        auto const part_at = [&](std::size_t i) {
            return frames_[i].at->options[frames_[i].option].part;
        };
        for (first_slot_ = frames_.size(); part_at(first_slot_ - 1) == nullptr;)
            --first_slot_;
        if (auto const slots =
                part_at(first_slot_ - 1)->refuted_by(std::span(labels_).subspan(first_slot_)))
            return first_slot_ + slots;
        next = {next.then, next.left_then};
        is_whole_ = next.at->options.empty();
    }
    if (!is_whole_)
        frames_.push_back(next);
    return 0;
}

void budget_walk::write(architecture& a) const {
    for (cell_encoding& cell : a.cells) {
        cell.nodes.clear();
        cell.links.clear();
    }
    for (std::size_t i = 0; i < frames_.size(); ++i) {
        budget::option const& o = frames_[i].at->options[frames_[i].option];
        if (o.part == nullptr)
            continue;
        auto const moved = append_part(a.cells[o.label], o.part->cell);
        for (cell_skeleton::slot const& slot : o.part->slots)
            operation_at(a.cells[o.label], moved(slot.place)) = labels_[++i];
    }
}

// The parts of a directory depend on the size of a unit, so it is fixed.
budget_cursor::budget_cursor(budget const& b, shard part)
    : budget_walk(b), part_(part), unit_size_(b.classes() / 65536 + 1) {
    frames_.push_back({&b.first()});
}

bool budget_cursor::is_in_the_shard(big_integer const& ways_of_rest) {
    if (part_.count == 1 || (unit_frames_ != 0 && unit_frames_ < frames_.size()))
        return true;
    frame const& f = frames_.back();
    big_integer size = f.at->options[f.option].share->ways[f.share] * ways_of_rest;
    if (f.then != nullptr)
        size *= *f.then->ways.find(f.left_then);
    unit_frames_ = size > unit_size_ ? 0 : frames_.size();
    return unit_frames_ == 0 || units_++ % part_.count == part_.index;
}

bool budget_cursor::next(architecture& a) {
    while (!frames_.empty()) {
        if (big_integer const* const ways = settle(frames_.back()); ways == nullptr) {
            frames_.pop_back();
        } else if (is_in_the_shard(*ways)) {
            std::size_t const refuting = take();
            if (refuting == 0 && !is_whole_)
                continue;
            if (refuting == 0) {
                write(a);
                ++frames_.back().share;
                return true;
            }
            // All shards have to count the same units, so none skips past the end of its own.
            frames_.resize(part_.count == 1    ? refuting
                           : unit_frames_ == 0 ? frames_.size()
                                               : std::max(refuting, unit_frames_));
        }
        if (!frames_.empty())
            ++frames_.back().share;
    }
    return false;
}

void budget_sampler::choose(frame& f, random_bits& random) {
    constexpr std::size_t many_options = 32;
    constexpr std::size_t most_kept_sums = 1'000'000;
    auto const& options = f.at->options;
    auto const ways_by = [&](big_integer const& ways_of_rest) -> big_integer const& {
        big_integer const& own = options[f.option].share->ways[f.share];
        return own == 1 ? ways_of_rest : product_ = own * ways_of_rest;
    };
    f.option = f.share = 0;
    if (options.size() == 1 && options[0].share->costs.size() == 1)
        return;
    big_integer rank = big_uniform_below(random, *f.at->ways.find(f.left));
    if (options.size() < many_options && options[0].share->costs.size() < many_options) {
        // The tables outgrow the cache, so all entries are asked for before the first is needed.
        for (open_.clear(); big_integer const* const ways = settle(f); ++f.share) {
            __builtin_prefetch(ways);
            open_.emplace_back(ways, f.option, f.share);
        }
        for (auto const& [ways, option, share] : open_) {
            std::tie(f.option, f.share) = std::pair(option, share);
            big_integer const& all = ways_by(*ways);
            if (rank < all)
                break;
            rank -= all;
        }
        return;
    }
    if (kept_sums_ > most_kept_sums) {
        sums_.clear();
        kept_sums_ = 0;
    }
    auto& sums = sums_[{f.at, f.left}];
    if (big_integer total = 0; sums.empty())
        for (; big_integer const* const ways = settle(f); ++f.share, ++kept_sums_)
            sums.push_back({total += ways_by(*ways), f.option, f.share});
    auto const found = std::ranges::upper_bound(sums, rank, std::less(), &running_sum::ways);
    f.option = found->option;
    f.share = found->share;
}

void budget_sampler::draw(random_bits& random, architecture& a, std::string& key) {
    frames_.assign(1, {&budget_->first()});
    do {
        choose(frames_.back(), random);
        if (take() != 0)
            frames_.resize(first_slot_ + 1);
    } while (!is_whole_);
    write(a);
    for (frame const& f : frames_) {
        encode_number(key, f.option);
        encode_number(key, f.share);
    }
}

} // namespace igh::detail
