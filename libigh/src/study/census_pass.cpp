#include "census_pass.hpp"

#include "system/interruption.hpp"

#include <igh/digest/mix.hpp>
#include <igh/graph/adjacency.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <cmath>
#include <cstring>
#include <numeric>

namespace igh::detail {
namespace {

/// In a tiny graph one renumbering often changes little, so the first graphs get several.
constexpr std::uint64_t thoroughly_tried = 256;
constexpr unsigned most_copies = 8;
constexpr std::size_t tiny_order = 10;

/// From this size of a source on, a sixteenth of its batches is renumbered.
constexpr std::uint64_t large_source = 1 << 20;

/// The batches of each process between two meetings.
constexpr std::uint64_t batches_in_a_round = 32;

using numbering = std::vector<vertex_id>; // The new number of each vertex.

numbering any_numbering(std::size_t order, std::uint64_t seed) {
    numbering image(order);
    for (vertex_id v = 0; v < order; ++v) {
        image[v] = v;
        std::swap(image[v], image[mix(seed, v) % (v + 1)]);
    }
    return image;
}

/// Nothing if the graph has a cycle.
std::optional<numbering> topological_numbering(colored_graph const& g, std::uint64_t seed) {
    adjacency const around(g);
    std::vector<std::size_t> waiting(g.order());
    std::vector<vertex_id> ready;
    for (vertex_id v = 0; v < g.order(); ++v)
        if (waiting[v] = around.predecessors(v).size(); waiting[v] == 0)
            ready.push_back(v);
    numbering image(g.order());
    vertex_id next = 0;
    for (; !ready.empty(); ++next) {
        std::swap(ready.back(), ready[mix(seed, next) % ready.size()]);
        vertex_id const chosen = ready.back();
        ready.pop_back();
        image[chosen] = next;
        for (vertex_id const v : around.successors(chosen))
            if (--waiting[v] == 0)
                ready.push_back(v);
    }
    return next == g.order() ? std::optional(image) : std::nullopt;
}

/// Makes renumbered copies, each of which depends only on its graph and on its own number.
class copier {
public:
    explicit copier(bool is_topological) : is_topological_(is_topological) {}

    colored_graph operator()(colored_graph const& g, std::uint64_t copy) const {
        auto const image = is_topological_ ? topological_numbering(g, copy) : std::nullopt;
        return relabel(g, image ? *image : any_numbering(g.order(), copy));
    }

    /// One numbering serves many graphs in a row, so that colorings of a skeleton hash together.
    small_graph operator()(small_graph const& g, std::uint64_t copy) {
        std::uint64_t const run = most_copies * graph_sink::batch_size;
        std::uint64_t const seed = copy < most_copies * thoroughly_tried ? copy : ~(copy / run);
        if (auto own = is_topological_ ? topological_numbering(to_graph(g), copy) : std::nullopt)
            std::tie(image_, seed_) = std::pair(std::move(*own), std::nullopt);
        else if (std::exchange(seed_, seed) != seed || image_.size() != g.order)
            image_ = any_numbering(g.order, seed);
        small_graph h{.order = g.order};
        for (vertex_id v = 0; v < g.order; ++v) {
            h.colors[image_[v]] = g.colors[v];
            for_each_member(g.predecessors[v], [&](vertex_id u) {
                h.predecessors[image_[v]] |= static_cast<std::uint16_t>(1U << image_[u]);
            });
        }
        return h;
    }

private:
    bool is_topological_;
    numbering image_;
    std::optional<std::uint64_t> seed_;
};

template <class Graph>
split_tally try_copies(std::vector<Graph> const& graphs, census_batch const& batch, candidate& c,
                       bool is_topological) {
    copier copy(is_topological);
    std::vector<Graph> copies;
    std::vector<std::pair<std::size_t, std::uint64_t>> origins; // The graph, and the copy's number.
    for (std::size_t i = 0; i < batch.listed.size(); ++i) {
        auto const [vertices, edges, number] = batch.listed[i];
        unsigned const count =
            number >= thoroughly_tried ? 1 : (vertices <= tiny_order ? most_copies : 2);
        for (unsigned k = 0; k < count; ++k)
            copies.push_back(
                copy(graphs[i], origins.emplace_back(i, number * most_copies + k).second));
    }
    std::vector<std::string> values;
    c.f(std::span<Graph const>(copies), values);
    split_tally tally;
    std::optional<std::size_t> last_split;
    for (std::size_t k = 0; k < values.size(); ++k) {
        auto const [i, number] = origins[k];
        double const apart = c.tolerance ? difference(values[k], batch.values[i]) : 0;
        tally.noise = std::max(tally.noise, apart);
        if (c.tolerance ? apart <= *c.tolerance : values[k] == batch.values[i])
            continue;
        tally.count += std::exchange(last_split, i) != i ? 1 : 0;
        auto& first = tally.first.at(is_topological ? 1 : 0);
        first = std::min(first, number);
    }
    return tally;
}

class pass_worker {
public:
    pass_worker(census_pass const& pass, std::size_t batch_size)
        : pass_(pass),
          batch_size_(batch_size),
          own_(pass.scored != nullptr ? std::optional(*pass.scored) : std::nullopt) {}

    void operator()(census_batch& batch) {
        if (!batch.encodings.empty()) {
            batch.graphs.resize(batch.listed.size());
            for (std::size_t i = 0; i < batch.graphs.size(); ++i)
                make_graph_(batch.encodings[i], batch.graphs[i]);
        }
        batch.small.empty() ? score(batch.graphs, batch) : score(batch.small, batch);
        if (pass_.prepare)
            pass_.prepare(batch);
    }

private:
    std::size_t edges_of(small_graph const& g) const {
        return edge_count(g) / (pass_.source.is_undirected ? 2 : 1);
    }

    std::size_t edges_of(colored_graph const& g) const {
        return static_cast<std::size_t>(std::ranges::count_if(
            g.edges, [&](edge e) { return !pass_.source.is_undirected || e.source <= e.target; }));
    }

    template <class Graph>
    void score(std::vector<Graph> const& graphs, census_batch& batch) {
        for (std::size_t i = 0; i < graphs.size(); ++i) {
            batch.listed[i].vertices = static_cast<std::uint32_t>(order_of(graphs[i]));
            batch.listed[i].edges = static_cast<std::uint32_t>(edges_of(graphs[i]));
        }
        batch.splits = {};
        if (!own_)
            return;
        own_->f(std::span(graphs), batch.values);
        renumbering const how = pass_.options.copies;
        if (!pass_.checks_copies || how == renumbering::none ||
            (pass_.source.size >= large_source && batch.listed[0].number / batch_size_ % 16 != 0))
            return;
        batch.splits = try_copies(graphs, batch, *own_, how == renumbering::topological);
        if (how == renumbering::any_then_topological && batch.splits.count != 0 &&
            !pass_.source.is_undirected && !has_topological_split_) {
            batch.splits.first[1] = try_copies(graphs, batch, *own_, true).first[1];
            has_topological_split_ = batch.splits.first[1] != split_tally::none;
        }
    }

    static std::size_t order_of(small_graph const& g) { return g.order; }
    static std::size_t order_of(colored_graph const& g) { return g.order(); }

    census_pass const& pass_;
    std::size_t batch_size_;
    std::optional<candidate> own_;
    graph_maker make_graph_;
    bool has_topological_split_ = false;
};

/// Into the place that an earlier batch has left, whose memory then serves again.
template <class Item>
void put(std::vector<Item>& list, std::size_t place, Item const* item) {
    if (item == nullptr)
        return;
    if (place < list.size())
        list[place] = *item;
    else
        list.push_back(*item);
}

} // namespace

double difference(std::string_view a, std::string_view b) {
    double largest = a.size() == b.size() ? 0 : HUGE_VAL;
    for (std::size_t at = 0; a.size() == b.size() && at < a.size(); at += sizeof(double)) {
        double x = 0;
        double y = 0;
        std::memcpy(&x, &a[at], sizeof x);
        std::memcpy(&y, &b[at], sizeof y);
        largest = std::max(largest, std::abs(x - y));
    }
    return largest;
}

void split_tally::add(split_tally const& other) {
    count += other.count;
    noise = std::max(noise, other.noise);
    first = {std::min(first[0], other.first[0]), std::min(first[1], other.first[1])};
}

census_member census_batch::member(std::size_t i) const {
    if (!small.empty())
        return small[i];
    return encodings.empty() ? census_member(graphs[i]) : encodings[i];
}

split_tally census_pass::run() const {
    std::size_t const batch_size =
        scored != nullptr ? batch_size_for(scored->f) : graph_sink::batch_size;
    unsigned const threads = thread_count(options.basic.threads);
    std::vector<std::unique_ptr<pass_worker>> workers(threads);
    split_tally splits;
    ordered_pipeline<census_batch> pipeline(
        threads,
        [&](census_batch& batch, unsigned thread) {
            if (!workers[thread])
                workers[thread] = std::make_unique<pass_worker>(*this, batch_size);
            (*workers[thread])(batch);
        },
        [&](census_batch& batch) {
            splits.add(batch.splits);
            deliver(batch);
            if (wanted == nullptr && options.basic.advance)
                options.basic.advance(batch.listed.size() * options.team.size);
            batch.listed.clear();
        });
    census_source::next_member kind; // Of the open batch.
    auto const submit = [&] {
        census_batch& batch = pipeline.job();
        if (batch.listed.empty())
            return;
        batch.small.resize(kind.small != nullptr ? batch.listed.size() : 0);
        batch.encodings.resize(kind.encoding != nullptr ? batch.listed.size() : 0);
        batch.graphs.resize(kind.small == nullptr ? batch.listed.size() : 0);
        pipeline.submit();
    };

    auto const next = source.cursor();
    std::size_t taken = 0;
    for (std::uint64_t turn = 0, number = 0; number < source.size; ++turn) {
        check_interruption();
        if (meet && turn % (batches_in_a_round * options.team.size) == 0)
            meet();
        bool const is_own = turn % options.team.size == options.team.rank;
        for (std::uint64_t const end = std::min(source.size, number + batch_size); number < end;
             ++number) {
            auto const member = next();
            if (wanted != nullptr ? taken == wanted->size() || (*wanted)[taken] != number : !is_own)
                continue;
            ++taken;
            if ((member.small == nullptr) != (kind.small == nullptr))
                submit();
            kind = member;
            census_batch& batch = pipeline.job();
            put(batch.small, batch.listed.size(), member.small);
            put(batch.encodings, batch.listed.size(), member.encoding);
            put(batch.graphs, batch.listed.size(), member.graph);
            batch.listed.push_back({.number = number});
            if (batch.listed.size() == batch_size)
                submit();
        }
        if (wanted == nullptr)
            submit();
        else if (taken == wanted->size())
            break;
    }
    submit();
    pipeline.finish();
    return splits;
}

std::vector<census_member> fetch(census_source const& source,
                                 std::vector<std::uint64_t> const& numbers) {
    std::vector<std::uint64_t> ascending = numbers;
    std::ranges::sort(ascending);
    ascending.erase(std::unique(ascending.begin(), ascending.end()), ascending.end());
    std::vector<census_member> found;
    census_options const alone{.basic = {.threads = 1}};
    census_pass{.source = source,
                .options = alone,
                .wanted = &ascending,
                .deliver =
                    [&](census_batch const& batch) {
                        for (std::size_t i = 0; i < batch.listed.size(); ++i)
                            found.push_back(batch.member(i));
                    }}
        .run();
    std::vector<census_member> members;
    members.reserve(numbers.size());
    for (std::uint64_t const number : numbers)
        members.push_back(found.at(static_cast<std::size_t>(
            std::ranges::lower_bound(ascending, number) - ascending.begin())));
    return members;
}

split_report report_of(split_tally const& tally, census_source const& source) {
    split_report report{.count = tally.count, .noise = tally.noise};
    if (tally.count == 0)
        return report;
    report.is_topological = tally.first[1] != split_tally::none;
    std::uint64_t const number = tally.first.at(report.is_topological ? 1 : 0);
    census_member const member = fetch(source, {number / most_copies})[0];
    copier copy(report.is_topological);
    auto const* const small = std::get_if<small_graph>(&member);
    report.example = {graph_of(member), small != nullptr ? to_graph(copy(*small, number))
                                                         : copy(graph_of(member), number)};
    return report;
}

} // namespace igh::detail
