// The search maps the vertices of g one by one, and maximizes what a mapping saves over replacing
// everything: 1 for an equal color, 1 for an edge that meets an edge, and 1 more if their labels
// are equal. The cost is max(n_g, n_h) + m_g + m_h less the savings.
//
// Its bound is that of Chang and others, "Speeding up GED verification for graph similarity search"
// (2020). A table has what mapping u to v would save: exactly, on the edges to mapped vertices, and
// at most half of what the degrees allow, on the other edges. The best assignment of
// rows to columns bounds the rest; see assignment.hpp.
// All savings are doubled, to keep the halves whole.

#include "exact.hpp"

#include "assignment.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>

namespace igh::detail {
namespace {

/// The graph g, with its vertices in rows, in the order in which they are mapped. Edges are counted
/// by channel, which is a direction together with either one label or all of them.
struct plan {
    plan(arc_graph const& g, bool with_labels);

    /// Calls `visit(channel, amount)` for what the arc adds at its source.
    template <class Visit>
    void for_each_channel(arc const& a, Visit visit) const {
        if (!has_labels)
            return visit(0U, 2);
        visit(0U, 1);
        if (auto const found = std::ranges::lower_bound(labels, a.label);
            found != labels.end() && *found == a.label)
            visit((turn + 1) * static_cast<std::uint32_t>(found - labels.begin() + 1), 1);
    }

    std::size_t channels() const {
        return std::max<std::size_t>(2, (turn + 1) * (labels.size() + 1));
    }

    std::size_t at(std::size_t d, std::size_t r) const {
        return (d * order.size() + r) * channels();
    }

    bool has_labels;
    std::uint32_t turn; ///< What reverses a channel: 1, or 0 in an undirected graph.
    std::vector<std::uint32_t> labels;
    std::vector<vertex_id> order;
    /// By `at(d, r)` and channel: the edges from row d to row r, and those from row r to the other
    /// rows from d on.
    std::vector<int> edges, degrees;
};

/// The bound soon becomes exact if a vertex comes early that has many edges, above all to earlier
/// vertices, and a rare color.
std::vector<vertex_id> order_of_mapping(arc_graph const& g) {
    std::vector<std::size_t> weights(g.order());
    for (std::size_t v = 0; v < g.order(); ++v)
        weights[v] =
            10 * (g.order() - static_cast<std::size_t>(std::ranges::count(g.colors, g.colors[v])));
    for (arc const& a : g.arcs)
        for (vertex_id const v : {a.source, a.target})
            weights[v] += 5 * g.order();
    std::vector<vertex_id> order(g.order());
    std::iota(order.begin(), order.end(), 0);
    for (auto next = order.begin(); next != order.end(); ++next) {
        std::iter_swap(next, std::ranges::max_element(next, order.end(), {},
                                                      [&](vertex_id v) { return weights[v]; }));
        for (arc const& a : g.arcs)
            if (a.source == *next || a.target == *next)
                weights[a.source + a.target - *next] += 3 * g.order();
    }
    return order;
}

plan::plan(arc_graph const& g, bool with_labels)
    : has_labels(with_labels), turn(g.undirected ? 0 : 1), order(order_of_mapping(g)) {
    if (has_labels)
        std::ranges::transform(g.arcs, std::back_inserter(labels), &arc::label);
    std::ranges::sort(labels);
    labels.erase(std::unique(labels.begin(), labels.end()), labels.end());
    std::vector<std::uint32_t> row(g.order());
    for (std::uint32_t r = 0; r < order.size(); ++r)
        row[order[r]] = r;
    edges.resize(at(order.size(), 0));
    degrees.resize(edges.size());
    for (arc const& a : g.arcs) {
        for_each_channel(a, [&](std::uint32_t channel, int amount) {
            std::uint32_t const from = row[a.source];
            std::uint32_t const to = row[a.target];
            edges[at(from, to) + channel] += amount;
            if (from == to)
                return;
            edges[at(to, from) + (channel ^ turn)] += amount;
            for (std::uint32_t d = 0; d <= std::min(from, to); ++d) {
                degrees[at(d, from) + channel] += amount;
                degrees[at(d, to) + (channel ^ turn)] += amount;
            }
        });
    }
}

/// The smaller graph is padded with lone vertices of no color. To map a vertex to one of those is
/// to delete it. `Channels` is their number, or 0 for any.
template <class Number, std::size_t Width, std::size_t Channels = 0>
class search {
public:
    void run(plan const& p, arc_graph const& g, arc_graph const& h, bounds& known,
             std::size_t limit, effort& allowed) {
        plan_ = &p;
        allowed_ = &allowed;
        rows_ = g.order();
        columns_ = h.order();
        size_ = std::max(rows_, columns_);
        fill_tables(g, h);
        std::size_t const all = size_ + g.arcs.size() + h.arcs.size();
        std::size_t const too_much = std::min(known.upper, std::min(limit, all) + 1);
        int const at_first = best_ = 2 * (static_cast<int>(all) - static_cast<int>(too_much));
        enough_ = 2 * static_cast<int>(all - known.lower);
        is_cut_short_ = false;
        int const root_bound = visit(0, 0, barred_from(size_));

        int const most_saved = std::max({best_, is_cut_short_ ? root_bound : 0, 0}) / 2;
        known.lower =
            std::max(known.lower, all - std::min(all, static_cast<std::size_t>(most_saved)));
        if (best_ == at_first)
            return;
        known.upper = all - static_cast<std::size_t>(best_ / 2);
        known.images.resize(rows_);
        for (std::size_t r = 0; r < rows_; ++r)
            known.images[p.order[r]] = best_choices_[r] < columns_ ? best_choices_[r] : no_vertex;
    }

private:
    using row = lanes<Number, Width>;
    static constexpr int barred = std::numeric_limits<Number>::min() / 2;

    std::size_t channels() const { return Channels != 0 ? Channels : plan_->channels(); }

    static row barred_from(std::size_t v) {
        return row::numbers().with(row(static_cast<int>(v)),
                                   [](auto a, auto b) { return (a >= b) & Number{barred}; });
    }

    /// The sum over the channels of the lesser of two counts.
    row met(int const* of_g, row const* of_h) const {
        row sum;
        for (std::size_t c = 0; c < channels(); ++c)
            if (Channels != 0 || of_g[c] != 0)
                sum = sum + of_h[c].with(row(of_g[c]), row::least);
        return sum;
    }

    void fill_tables(arc_graph const& g, arc_graph const& h) {
        edges_.assign(size_ * channels(), {});
        degrees_.resize((Width + 1) * channels());
        std::fill_n(degrees_.begin(), channels(), row());
        saved_.resize(std::max(saved_.size(), rows_ + 1));
        assignments_.resize(Width > 8 ? saved_.size() : 0);
        std::fill_n(saved_[0].begin(), rows_, row());
        std::uint64_t has_loop = 0;
        for (arc const& a : h.arcs) {
            plan_->for_each_channel(a, [&](std::uint32_t channel, int amount) {
                row const there = row::only(a.target, amount);
                row const back = row::only(a.source, amount);
                edges_[a.source * channels() + channel] += there;
                has_loop |= std::uint64_t{a.source == a.target} << a.source;
                if (a.source == a.target)
                    return;
                edges_[a.target * channels() + (channel ^ plan_->turn)] += back;
                degrees_[channel] += back;
                degrees_[channel ^ plan_->turn] += there;
            });
        }
        for (std::size_t r = 0; r < rows_; ++r)
            for (std::size_t v = 0; v < columns_; ++v)
                saved_[0][r].set(v, g.colors[plan_->order[r]] == h.colors[v] ? 2 : 0);
        for (; has_loop != 0; has_loop &= has_loop - 1) {
            auto const v = static_cast<std::size_t>(std::countr_zero(has_loop));
            for (std::size_t r = 0; r < rows_; ++r)
                saved_[0][r] += row::only(
                    v, 2 * met(&plan_->edges[plan_->at(r, r)], &edges_[v * channels()])[v]);
        }
    }

    /// The rows before `d` are mapped, and have saved `so_far`. `bars` is 0 for the columns that
    /// they have left, and else `barred`. Returns the bound.
    int visit(std::size_t d, int so_far, row const& bars) {
        if (d == rows_) {
            if (so_far > best_) {
                best_ = so_far;
                best_choices_ = choices_;
            }
            return so_far;
        }
        row slack; // What each choice takes off the bound, at least.
        int const bound = so_far + most_saved_from(d, bars, best_ + 1 - so_far, slack);
        if (bound <= best_ + 1)
            return bound;

        // The low bits hold the column, counted from the last. Great losses count as equal.
        constexpr int bits = std::countr_zero(Width);
        auto const with_bars = [](auto a, auto bar) { return bar != 0 ? bar : a; };
        row choices = (row() - slack)
                          .with(row(barred / int{Width} / 2), row::most)
                          .with(row(Width - 1) - row::numbers(),
                                [](auto a, auto b) { return a * Number{Width} + b; })
                          .with(bars, with_bars);
        for (int choice = choices.fold(row::most)[0]; bound + (choice >> bits) > best_ + 1 &&
                                                      choice != barred && best_ < enough_ &&
                                                      !is_cut_short_;) {
            std::size_t const v = static_cast<std::size_t>(~choice) % Width;
            // The vertices that pad h are all alike.
            choices = choices.with(v < columns_ ? row::only(v, barred) : barred_from(v), with_bars);
            choice = choices.fold(row::most)[0];
            choose(d, v);
            visit(d + 1, so_far + saved_[d][d][v], bars + row::only(v, barred));
        }
        return bound;
    }

    /// A bound on what the rows from `d` on can save. Sets the slack of row d.
    int most_saved_from(std::size_t d, row const& bars, int too_little, row& slack) {
        auto const savings = [&](std::size_t r) {
            return saved_[d][r] + bars +
                   met(&plan_->degrees[plan_->at(d, r)], &degrees_[d * channels()]);
        };
        is_cut_short_ = !allowed_->spend((size_ - d) * (Width > 8 ? 3 * Width / 2 : 4));
        if constexpr (Width > 8) {
            // A row that pads g saves 0 anywhere.
            int const bound = assignments_[d].solve(
                d == 0 ? nullptr : &assignments_[d - 1], d, size_, bars.where_is(0),
                [&](std::size_t r) { return r < rows_ ? savings(r) : bars; }, too_little);
            slack = assignments_[d].slack(d);
            return bound;
        }
        // For a cell it is quicker to reduce the rows and the columns just once.
        row sum;
        row tops = size_ > rows_ ? row() : row(barred);
        row losses;
        for (std::size_t r = rows_; r-- > d;) {
            row const saved = savings(r);
            row const most = saved.fold(row::most);
            sum += most;
            losses = saved - most;
            tops = tops.with(losses, row::most);
        }
        tops = tops.with(bars.where_is(0), std::bit_and());
        slack = tops - losses;
        return (sum + tops.fold(std::plus()))[0];
    }

    /// Fills the tables of depth d + 1.
    void choose(std::size_t d, std::size_t v) {
        choices_[d] = static_cast<std::uint8_t>(v);
        row const* const theirs = &edges_[v * channels()];
        int const* own = &plan_->edges[plan_->at(d, d)];
        for (std::size_t r = d + 1; r < rows_; ++r) {
            row const half = met(own += channels(), theirs);
            saved_[d + 1][r] = saved_[d][r] + half + half;
        }
        for (std::size_t c = 0; c < channels(); ++c)
            degrees_[(d + 1) * channels() + c] =
                degrees_[d * channels() + c] - theirs[c ^ plan_->turn];
    }

    plan const* plan_ = nullptr;
    effort* allowed_ = nullptr;
    std::size_t rows_ = 0, columns_ = 0, size_ = 0;
    std::vector<row> edges_;   // Of h, for each vertex and channel.
    std::vector<row> degrees_; // To the free vertices of h, for each depth and channel.
    // On colors and on edges to mapped vertices, for each depth and row.
    std::vector<std::array<row, Width>> saved_;
    std::vector<assignment<Number, Width>> assignments_; // For each depth.
    std::array<std::uint8_t, Width> choices_{}, best_choices_{};
    int best_ = 0;
    int enough_ = 0;
    bool is_cut_short_ = false;
};

} // namespace

struct exact_search::workspace {
    std::array<std::optional<plan>, 2> plans; // Without labels, and with them.
    search<std::int16_t, 8, 2> of_8_unlabeled;
    search<std::int16_t, 16> of_16;
    search<std::int16_t, 32> of_32;
    search<std::int16_t, max_order> of_64;
    search<std::int32_t, 16> of_many_edges;
};

exact_search::exact_search(arc_graph const& g) : g_(g), workspace_(std::make_unique<workspace>()) {}
exact_search::~exact_search() = default;

void exact_search::tighten(bounds& known, arc_graph const& h, std::size_t limit, effort& allowed) {
    constexpr std::size_t most_arcs_in_16_bits = 1000;
    std::size_t const order = std::max(g_.order(), h.order());
    bool const has_many_edges = std::max(g_.arcs.size(), h.arcs.size()) > most_arcs_in_16_bits;
    if (order > (has_many_edges ? 16 : max_order) || known.lower == known.upper)
        return;
    auto const is_labeled = [](arc const& a) { return a.label != 0; };
    bool const has_labels =
        std::ranges::any_of(g_.arcs, is_labeled) || std::ranges::any_of(h.arcs, is_labeled);
    workspace& w = *workspace_;
    auto& cached = w.plans[has_labels ? 1 : 0];
    plan const& p = cached ? *cached : cached.emplace(g_, has_labels);
    auto const by = [&](auto& engine) { engine.run(p, g_, h, known, limit, allowed); };
    if (has_many_edges)
        by(w.of_many_edges);
    else if (order <= 16)
        order <= 8 && !has_labels ? by(w.of_8_unlabeled) : by(w.of_16);
    else
        order <= 32 ? by(w.of_32) : by(w.of_64);
}

} // namespace igh::detail
