// Each point is held against the later ones in the order of a k-d tree. A weak function gives many
// graphs nearly one point, so a subtree that lies within reach as a whole is counted at once.

#include "isomorphism/disjoint_sets.hpp"
#include "system/interruption.hpp"
#include "value_list.hpp"

#include <cmath>

namespace igh::detail {
namespace {

constexpr std::size_t leaf_size = 8;

/// So many points choose a node's axis, unless they lie close together.
constexpr std::size_t sample_size = 32;

/// The differences that the search for the gap may compute: so many, and so many for each point.
/// Among random points of many dimensions, no tree saves a comparison.
constexpr double free_differences = 2e8;
constexpr double differences_of_a_point = 200;

class point_tree {
public:
    /// The graphs have one key. Their order becomes the tree's.
    point_tree(value_list const& values, std::span<vertex_id> graphs, disjoint_sets& sets,
               close_pairs& found, double noise)
        : values_(values),
          graphs_(graphs),
          sets_(sets),
          found_(found),
          width_(values.numbers_of(graphs[0]).size()),
          noise_(noise),
          close_(std::max(noise, values.tolerance)) {
        build(0, graphs.size());
        points_.reserve(graphs.size() * width_);
        for (vertex_id const g : graphs)
            points_.insert(points_.end(), values.numbers_of(g).begin(), values.numbers_of(g).end());
    }

    void count() {
        for (own_ = 0; own_ < graphs_.size(); ++own_) {
            check_interruption();
            count_in(0);
        }
    }

    /// `effort` is the differences that may still be computed.
    void narrow_gap(double& effort) {
        gap_ = found_.gap.value_or(HUGE_VAL);
        for (own_ = 0; own_ < graphs_.size() && effort > 0; ++own_) {
            check_interruption();
            computed_ = 0;
            narrow_gap_in(0);
            effort -= static_cast<double>(computed_);
        }
        found_.has_least_gap &= own_ == graphs_.size();
        if (gap_ != HUGE_VAL)
            found_.gap = gap_;
    }

private:
    /// Its first half is the next node.
    struct node {
        std::size_t begin;
        std::size_t end;
        std::size_t second_half = 0; // 0 in a leaf.
        std::size_t axis = 0;
        double cut = 0;    // No point of the first half is above it, and none of the second below.
        double extent = 0; // Along the axis, which has the largest. Exact only up to `close_`.
        vertex_id smallest = 0;
        bool is_united = false;
    };

    void build(std::size_t begin, std::size_t end) {
        check_interruption();
        auto const own = graphs_.subspan(begin, end - begin);
        node made{begin, end};
        low_.assign(width_, HUGE_VAL);
        high_.assign(width_, -HUGE_VAL);
        for (std::size_t i = 0; i < own.size() && (i < sample_size || made.extent <= close_); ++i) {
            for (std::size_t d = 0; double const x : values_.numbers_of(own[i])) {
                low_[d] = std::min(low_[d], x);
                high_[d] = std::max(high_[d], x);
                if (high_[d] - low_[d] > made.extent)
                    std::tie(made.axis, made.extent) = std::pair(d, high_[d] - low_[d]);
                ++d;
            }
        }
        if (made.extent <= close_)
            made.smallest =
                std::ranges::min(own, {}, [&](vertex_id g) { return values_.graphs[g]; });
        std::size_t const place = nodes_.size();
        nodes_.push_back(made);
        if (own.size() <= leaf_size)
            return;
        std::size_t const half = own.size() / 2;
        if (width_ != 0) {
            keyed_.clear();
            for (vertex_id const g : own)
                keyed_.emplace_back(values_.numbers_of(g)[made.axis], g);
            std::ranges::nth_element(keyed_, keyed_.begin() + static_cast<std::ptrdiff_t>(half));
            std::ranges::transform(keyed_, own.begin(), [](auto const& k) { return k.second; });
            nodes_[place].cut = keyed_[half].first;
        }
        build(begin, begin + half);
        nodes_[place].second_half = nodes_.size();
        build(begin + half, end);
    }

    /// From the own point. It may stop early once it is above `enough`.
    double distance_to(std::size_t other, double enough) const {
        double const* const a = points_.data() + own_ * width_;
        double const* const b = points_.data() + other * width_;
        double largest = 0;
        auto const apart = [&](std::size_t d) { return std::abs(a[d] - b[d]); };
        std::size_t d = 0;
        for (; d + 4 <= width_; d += 4) {
            largest = std::max(
                {largest, std::max(apart(d), apart(d + 1)), std::max(apart(d + 2), apart(d + 3))});
            if (largest > enough)
                return largest;
        }
        for (; d < width_; ++d)
            largest = std::max(largest, apart(d));
        return largest;
    }

    /// By how much the own point is above the node's cut.
    double above(node const& n) const {
        return width_ == 0 ? 0 : points_[own_ * width_ + n.axis] - n.cut;
    }

    void note_pair(vertex_id other) {
        sets_.unite(graphs_[own_], other);
        auto const [smaller, larger] =
            std::minmax(values_.graphs[graphs_[own_]], values_.graphs[other]);
        auto const rank = [](listed_graph const& g, listed_graph const& h) {
            return std::tuple(g.size(), h.size(), g.number, h.number);
        };
        if (auto& best = found_.smallest;
            !best || rank(larger, smaller) < rank((*best)[0], (*best)[1]))
            best = {larger, smaller};
    }

    void count_in(std::size_t place) {
        node& n = nodes_[place];
        double const reach = values_.tolerance;
        if (n.end <= own_ + 1)
            return;
        if (n.begin > own_ && n.extent <= reach &&
            distance_to(n.begin, reach) + n.extent <= reach) {
            found_.count += n.end - n.begin;
            note_pair(n.smallest);
            if (!std::exchange(n.is_united, true))
                for (std::size_t i = n.begin; i < n.end; ++i)
                    sets_.unite(n.smallest, graphs_[i]);
        } else if (n.second_half == 0) {
            for (std::size_t i = std::max(n.begin, own_ + 1); i < n.end; ++i) {
                if (distance_to(i, reach) <= reach) {
                    ++found_.count;
                    note_pair(graphs_[i]);
                }
            }
        } else {
            if (above(n) <= reach)
                count_in(place + 1);
            if (-above(n) <= reach)
                count_in(n.second_half);
        }
    }

    void narrow_gap_in(std::size_t place) {
        node const& n = nodes_[place];
        if (n.end <= own_ + 1)
            return;
        bool const is_one_point = n.extent <= noise_ / 2;
        if (is_one_point || n.second_half == 0) {
            for (std::size_t i = is_one_point ? n.end - 1 : std::max(n.begin, own_ + 1); i < n.end;
                 ++i, ++computed_)
                if (double const apart = distance_to(i, gap_); apart > noise_)
                    gap_ = std::min(gap_, apart);
            return;
        }
        bool const is_above = above(n) > 0;
        narrow_gap_in(is_above ? n.second_half : place + 1);
        if (std::abs(above(n)) < gap_)
            narrow_gap_in(is_above ? place + 1 : n.second_half);
    }

    value_list const& values_;
    std::span<vertex_id> graphs_;
    disjoint_sets& sets_;
    close_pairs& found_;
    std::size_t width_;
    double noise_;
    double close_; // A node with no larger extent may be taken as a whole.
    std::vector<node> nodes_;
    std::vector<double> points_;
    std::vector<double> low_;
    std::vector<double> high_;
    std::vector<std::pair<double, vertex_id>> keyed_;
    std::size_t own_ = 0;
    double gap_ = 0;
    std::size_t computed_ = 0;
};

} // namespace

close_pairs find_close_pairs(value_list const& values, std::optional<double> noise) {
    std::vector<vertex_id> graphs(values.keys.size());
    std::iota(graphs.begin(), graphs.end(), 0);
    auto const key = [&](vertex_id g) { return values.keys[g]; };
    std::ranges::stable_sort(graphs, {}, key);
    close_pairs found;
    disjoint_sets sets(graphs.size());
    double effort = free_differences + differences_of_a_point * static_cast<double>(graphs.size());
    for (auto first = graphs.begin(), end = first; first != graphs.end(); first = end) {
        end = std::find_if(first, graphs.end(), [&](vertex_id g) { return key(g) != key(*first); });
        if (end - first == 1)
            continue;
        point_tree tree(values, {first, end}, sets, found, noise.value_or(0));
        tree.count();
        if (noise)
            tree.narrow_gap(effort);
    }
    found.firsts.reserve(graphs.size());
    for (vertex_id g = 0; g < graphs.size(); ++g)
        found.firsts.push_back(sets.find(g));
    return found;
}

} // namespace igh::detail
