// A backtracking search that maps the pattern's vertices in a fixed order, one at each *level*. The
// candidates of a level are the neighbors of an earlier vertex's image, as far as `domains` allow.
//
// Symmetries are broken as by Grochow and Kellis (RECOMB 2007). Take the symmetries that fix the
// vertices of all earlier levels. Among the vertices to which those can move a level's own vertex,
// that one has to get the lowest image. In a -> b, a -> c, the image of b must be below that of c.

#include "domains.hpp"
#include "system/interruption.hpp"

#include <igh/isomorphism/canonical.hpp>

namespace igh {

class pattern_finder::search {
    using ends = std::span<detail::arc_lists::end const>;
    using clock = std::chrono::steady_clock;

public:
    explicit search(colored_graph const& pattern) : whole_pattern_(pattern) {
        pattern_.assign(pattern);
        detail::color_numbers numbers;
        for (color& c : whole_pattern_.colors)
            c = numbers(c);
        levels_.resize(pattern_.arcs.order());
        images_.resize(levels_.size());
        for (vertex_id const p : pattern_.from.vertices)
            found_.emplace_back(p, 0);
    }

    void start(colored_graph const& g, find_options const& options) {
        options_ = options;
        used_before_ = {};
        resume_the_clock();
        depth_ = 0;
        is_over_ = true;
        graph_.assign(g);
        if (levels_.size() > graph_.arcs.order() ||
            pattern_.arcs.arcs.size() > graph_.arcs.arcs.size())
            return;
        domains_.assign(pattern_, graph_, options);
        if (!choose_the_order())
            return;
        break_symmetries();
        tabulate_labels();
        is_taken_.assign(graph_.arcs.order(), false);
        if (!levels_.empty())
            list_candidates();
        is_over_ = false;
        used_before_ = time_used();
    }

    occurrence const* next() {
        if (is_over_ || levels_.empty()) // The empty pattern occurs once.
            return std::exchange(is_over_, true) ? nullptr : &found_;
        resume_the_clock();
        while (true) {
            level& here = levels_[depth_];
            if (here.tried != 0)
                is_taken_[images_[here.vertex]] = false;
            if (here.tried == here.candidates.size()) {
                if (is_over_ = depth_-- == 0; is_over_)
                    return nullptr;
                continue;
            }
            is_taken_[images_[here.vertex] = here.candidates[here.tried++]] = true;
            if (depth_ + 1 == levels_.size())
                break;
            ++depth_;
            list_candidates();
        }
        for (std::size_t p = 0; p < found_.size(); ++p)
            found_[p].second = graph_.from.vertices[images_[p]];
        used_before_ = time_used();
        return &found_;
    }

private:
    /// The parallel arcs between a level's vertex and itself or an earlier one.
    struct bundle {
        vertex_id other;
        unsigned side;
        ends arcs;
    };

    struct level {
        vertex_id vertex = 0;
        std::vector<bundle> bundles;
        vertex_id above = detail::no_vertex; // An earlier vertex, whose image has to be lower.
        std::size_t later_in_orbit = 0;      // So many later vertices need higher candidates.
        std::vector<vertex_id> anywhere; // The whole domain, if no earlier vertex is a neighbor.
        std::vector<vertex_id> candidates;
        std::size_t tried = 0;
    };

    /// The caller's time between two occurrences does not count toward the limit.
    void resume_the_clock() { resumed_ = options_.time_limit ? clock::now() : resumed_; }
    clock::duration time_used() const {
        return options_.time_limit ? used_before_ + (clock::now() - resumed_) : clock::duration();
    }

    void spend(std::size_t steps) {
        if (steps_ += steps; steps_ < 50'000)
            return;
        steps_ = 0;
        detail::check_interruption();
        if (options_.time_limit && time_used() > *options_.time_limit) {
            is_over_ = true;
            throw undecided("the search for the pattern is undecided at the time limit");
        }
    }

    /// A vertex comes early if it closes a cycle, and else if few neighbors of the earlier images
    /// can be its image. Leaves come last, since they rule nothing out. Returns false if a domain
    /// is empty.
    bool choose_the_order() {
        outlooks_.assign(levels_.size(), {});
        for (vertex_id v = 0; v < graph_.arcs.order(); ++v)
            domains_.for_each(v, [&](vertex_id p) {
                ++outlooks_[p].domain;
                for (unsigned side = 0; side < 2; ++side)
                    outlooks_[p].degrees[side] += graph_.lists.at(v, side).size();
            });
        if (std::ranges::count(outlooks_, 0U, &outlook::domain) != 0)
            return false;
        for (level& next : levels_) {
            spend(levels_.size());
            auto const best = std::ranges::min_element(outlooks_, {}, [&](outlook const& o) {
                bool const is_a_leaf =
                    pattern_.lists.degree(static_cast<vertex_id>(&o - outlooks_.data())) < 2;
                return std::tuple(o.is_placed, -o.placed_neighbors, is_a_leaf, o.fan_out, o.domain);
            });
            best->is_placed = true;
            place(static_cast<vertex_id>(best - outlooks_.begin()), next);
        }
        return true;
    }

    void place(vertex_id p, level& at) {
        at.vertex = p;
        at.bundles.clear();
        for (unsigned side = 0; side < 2; ++side) {
            for (ends rest = pattern_.lists.at(p, side); !rest.empty();) {
                vertex_id const q = rest[0].neighbor;
                ends const parallel = pattern_.lists.between(p, side, q);
                rest = rest.subspan(parallel.size());
                outlook& other = outlooks_[q];
                if (other.is_placed)
                    at.bundles.push_back({q, side, parallel});
                ++other.placed_neighbors;
                other.fan_out =
                    std::min(other.fan_out, 4 * outlooks_[p].degrees[side] / outlooks_[p].domain);
            }
        }
        at.anywhere.clear();
        if (std::ranges::count(at.bundles, p, &bundle::other) == std::ssize(at.bundles))
            for (vertex_id v = 0; v < graph_.arcs.order(); ++v)
                if (domains_.allow(v, p))
                    at.anywhere.push_back(v);
    }

    void break_symmetries() {
        if (is_rigid_ || std::ranges::equal(levels_, order_of_symmetries_, {}, &level::vertex))
            return;
        order_of_symmetries_.clear();
        colored_graph marked = whole_pattern_;
        auto const& own = pattern_.from.vertices;
        std::vector<vertex_id> orbit;
        bool has_symmetries = false;
        for (level& each : levels_)
            each.above = detail::no_vertex;
        for (std::size_t i = 0; i < levels_.size(); ++i) {
            if (i == 0 || levels_[i - 1].later_in_orbit != 0) {
                spend(100 * marked.order());
                orbit = label_canonically(marked, {options_.time_limit}).orbit;
            }
            level& here = levels_[i];
            here.later_in_orbit = 0;
            for (level& later : std::span(levels_).subspan(i + 1)) {
                if (orbit[own[later.vertex]] == orbit[own[here.vertex]]) {
                    later.above = here.vertex; // That implies what an earlier level has asked.
                    ++here.later_in_orbit;
                    has_symmetries = true;
                }
            }
            marked.colors[own[here.vertex]] = -1 - static_cast<std::int64_t>(i);
        }
        is_rigid_ = !has_symmetries;
        std::ranges::transform(levels_, std::back_inserter(order_of_symmetries_), &level::vertex);
    }

    void tabulate_labels() {
        auto const labels_of = [](detail::listed_arcs const& g) {
            std::vector<std::pair<color, std::uint32_t>> labels{{color::of_edge(""), 0}};
            std::ranges::copy_if(g.numbers.all(), std::back_inserter(labels),
                                 [](auto const& each) { return each.first.is_edge(); });
            return labels;
        };
        labels_ = graph_.numbers.all().size() + 1;
        label_fits_.assign((pattern_.numbers.all().size() + 1) * labels_, false);
        auto const present = labels_of(graph_);
        for (auto const& [wanted, row] : labels_of(pattern_))
            for (auto const& [found, column] : present)
                label_fits_[row * labels_ + column] = options_.fits(wanted, found);
    }

    /// Whether each of the pattern's arcs can have one of the graph's for itself.
    bool are_matched(ends wanted, ends found) {
        if (wanted.size() > found.size())
            return false;
        auto const fits = [&](auto const& w, auto const& f) {
            return label_fits_[w.label * labels_ + f.label];
        };
        if (wanted.front().label == wanted.back().label)
            return std::ranges::count_if(found, [&](auto f) { return fits(wanted[0], f); }) >=
                   std::ssize(wanted);
        // Parallel arcs with different labels take a bipartite matching, by augmenting paths.
        std::vector<std::size_t> user(found.size(), SIZE_MAX);
        std::vector<bool> is_visited;
        auto const augment = [&](auto const& self, std::size_t w) -> bool {
            spend(found.size());
            for (bool const may_displace : {false, true}) {
                for (std::size_t f = 0; f < found.size(); ++f) {
                    if (is_visited[f] || (user[f] != SIZE_MAX) != may_displace ||
                        !fits(wanted[w], found[f]))
                        continue;
                    is_visited[f] = true;
                    if (!may_displace || self(self, user[f])) {
                        user[f] = w;
                        return true;
                    }
                }
            }
            return false;
        };
        for (std::size_t w = 0; w < wanted.size(); ++w)
            if (is_visited.assign(found.size(), false); !augment(augment, w))
                return false;
        return true;
    }

    bool is_a_candidate(vertex_id v, level const& here) const {
        return domains_.allow(v, here.vertex) && !is_taken_[v] &&
               (here.above == detail::no_vertex || v > images_[here.above]);
    }

    bool has_the_arcs(vertex_id v, level const& here) {
        std::size_t arcs = 0;
        for (auto const& [other, side, wanted] : here.bundles) {
            if (!are_matched(wanted, graph_.lists.between(
                                         v, side, other == here.vertex ? v : images_[other])))
                return false;
            arcs += wanted.size();
        }
        if (!options_.induced)
            return true;
        std::size_t present = graph_.lists.between(v, 0, v).size() * 2;
        for (level const& earlier : std::span(levels_).first(depth_))
            for (unsigned side = 0; side < 2; ++side)
                present += graph_.lists.between(v, side, images_[earlier.vertex]).size();
        spend(depth_);
        return present == arcs;
    }

    void list_candidates() {
        level& here = levels_[depth_];
        std::optional<ends> shortest;
        for (bundle const& b : here.bundles)
            if (b.other != here.vertex)
                if (ends const list = graph_.lists.at(images_[b.other], 1 - b.side);
                    !shortest || list.size() < shortest->size())
                    shortest = list;
        spend(4 + here.anywhere.size() + shortest.value_or(ends()).size());
        here.candidates.clear();
        here.tried = 0;
        for (vertex_id const v : here.anywhere)
            if (is_a_candidate(v, here) && has_the_arcs(v, here))
                here.candidates.push_back(v);
        // Most levels hang on one arc, and then the list has shown all but its label.
        bool const is_one_arc =
            !options_.induced && here.bundles.size() == 1 && here.bundles[0].arcs.size() == 1;
        for (auto const [v, label] : shortest.value_or(ends()))
            if (is_a_candidate(v, here) &&
                (here.candidates.empty() || here.candidates.back() != v) &&
                (is_one_arc ? label_fits_[here.bundles[0].arcs[0].label * labels_ + label] != 0
                            : has_the_arcs(v, here)))
                here.candidates.push_back(v);
        // Without this, a star of 50 leaves would try every ascending start of its 50 images.
        here.candidates.resize(here.candidates.size() -
                               std::min(here.candidates.size(), here.later_in_orbit));
    }

    /// What `choose_the_order` knows of a vertex of the pattern.
    struct outlook {
        std::size_t domain = 0;
        std::array<std::size_t, 2> degrees{}; // Summed over the domain.
        /// The least mean length of a list of its candidates, in quarters.
        std::size_t fan_out = SIZE_MAX;
        int placed_neighbors = 0;
        bool is_placed = false;
    };

    colored_graph whole_pattern_; // With numbers from 1 as its colors.
    detail::listed_arcs pattern_, graph_;
    find_options options_;
    detail::domains domains_;
    std::vector<outlook> outlooks_;
    std::vector<level> levels_;
    std::vector<vertex_id> order_of_symmetries_; // For which `above` and `later_in_orbit` hold.
    bool is_rigid_ = false;
    std::size_t labels_ = 0;
    std::vector<std::uint8_t>
        label_fits_; // By the numbers of the pattern's label and of the graph's.

    std::vector<vertex_id> images_;
    std::vector<std::uint8_t> is_taken_;
    std::size_t depth_ = 0;
    bool is_over_ = true;
    occurrence found_;
    std::size_t steps_ = 0;
    clock::time_point resumed_;
    clock::duration used_before_{};
};

pattern_finder::pattern_finder(colored_graph const& pattern)
    : search_(std::make_unique<search>(pattern)) {}
pattern_finder::pattern_finder(pattern_finder&&) noexcept = default;
pattern_finder& pattern_finder::operator=(pattern_finder&&) noexcept = default;
pattern_finder::~pattern_finder() = default;

void pattern_finder::start(colored_graph const& g, find_options const& options) {
    search_->start(g, options);
}

occurrence const* pattern_finder::next() {
    return search_->next();
}

} // namespace igh
