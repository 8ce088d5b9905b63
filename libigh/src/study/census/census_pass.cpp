#include "census_pass.hpp"

#include "system/interruption.hpp"

#include <igh/digest/mix.hpp>
#include <igh/graph/adjacency.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <cmath>
#include <cstring>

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
        return renumbered(g, copy, is_topological_);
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
split_tally try_copies(std::vector<Graph> const& graphs, std::span<listed_graph const> listed,
                       std::span<std::string const> originals, candidate& c, bool is_topological) {
    copier copy(is_topological);
    std::vector<Graph> copies;
    std::vector<std::pair<std::size_t, std::uint64_t>> origins; // The graph, and the copy's number.
    for (std::size_t i = 0; i < listed.size(); ++i) {
        auto const [vertices, edges, number] = listed[i];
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
        double const apart = c.tolerance ? difference(values[k], originals[i]) : 0;
        tally.noise = std::max(tally.noise, apart);
        if (c.tolerance ? apart <= *c.tolerance : values[k] == originals[i])
            continue;
        tally.count += std::exchange(last_split, i) != i ? 1 : 0;
        auto& first = tally.first.at(is_topological ? 1 : 0);
        first = std::min(first, number);
    }
    return tally;
}

/// One thread's work on renumbered copies.
struct copy_checker {
    candidate own;
    split_tally found{};

    void check(graph_batch const& batch, census_pass const& pass) {
        auto const listed = pass.listed(batch);
        auto const tried = [&](bool is_topological) {
            return batch.graphs.empty()
                       ? try_copies(batch.colored, listed, batch.values, own, is_topological)
                       : try_copies(batch.graphs, listed, batch.values, own, is_topological);
        };
        renumbering const how = pass.options.copies;
        split_tally splits = tried(how == renumbering::topological);
        if (how == renumbering::any_then_topological && splits.count != 0 &&
            !pass.source.is_undirected && found.first[1] == split_tally::none)
            splits.first[1] = tried(true).first[1];
        found.add(splits);
    }
};

std::size_t batch_size_of(census_pass const& pass) {
    return pass.scored != nullptr ? batch_size_for(pass.scored->f) : graph_sink::batch_size;
}

/// Gives the sink the wanted graphs, or else this process's share: the processes take turns, with a
/// batch each.
void give_own_share(census_pass const& pass, graph_sink& sink) {
    census_team const& team = pass.options.team;
    auto const* const wanted = pass.wanted;
    auto const next = pass.source.cursor();
    std::size_t taken = 0;
    for (std::uint64_t turn = 0, number = 0;
         number < pass.source.size && (wanted == nullptr || taken < wanted->size()); ++turn) {
        check_interruption();
        if (pass.meet && turn % (batches_in_a_round * team.size) == 0)
            pass.meet();
        bool const is_own = turn % team.size == team.rank;
        for (auto const end = std::min(pass.source.size, number + batch_size_of(pass));
             number < end; ++number) {
            next_member const member = next();
            if (wanted == nullptr ? is_own : taken < wanted->size() && (*wanted)[taken] == number) {
                member.give_to(sink);
                ++taken;
            }
        }
    }
}

/// The number in the source of the graph that `give_own_share` gives after so many others.
std::uint64_t number_in_source(census_pass const& pass, std::uint64_t taken) {
    census_team const& team = pass.options.team;
    if (pass.wanted != nullptr || team.size == 1)
        return pass.wanted != nullptr ? (*pass.wanted)[taken] : taken;
    std::size_t const size = batch_size_of(pass);
    return (taken / size * team.size + team.rank) * size + taken % size;
}

} // namespace

colored_graph renumbered(colored_graph const& g, std::uint64_t seed, bool is_topological) {
    auto const image = is_topological ? topological_numbering(g, seed) : std::nullopt;
    return relabel(g, image ? *image : any_numbering(g.order(), seed));
}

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

std::vector<listed_graph> census_pass::listed(graph_batch const& batch) const {
    auto const counts = [&](edge e) { return !source.is_undirected || e.source <= e.target; };
    std::vector<listed_graph> all(batch.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
        auto const [vertices, edges] =
            batch.graphs.empty()
                ? graph_size(batch.colored[i].order(),
                             std::ranges::count_if(batch.colored[i].edges, counts))
                : graph_size(batch.graphs[i].order,
                             edge_count(batch.graphs[i]) / (source.is_undirected ? 2 : 1));
        all[i] = {static_cast<std::uint32_t>(vertices), static_cast<std::uint32_t>(edges),
                  number_in_source(*this, batch.first + i)};
    }
    return all;
}

split_tally census_pass::run() const {
    std::vector<std::unique_ptr<copy_checker>> checkers(thread_count(options.basic.threads));
    batch_stages stages{.threads = options.basic.threads, .deliver = deliver};
    if (scored != nullptr)
        stages.invariant = scored->f;
    stages.prepare = [&](graph_batch& batch, unsigned thread) {
        if (checks_copies && options.copies != renumbering::none &&
            (source.size < large_source ||
             number_in_source(*this, batch.first) / batch_size_of(*this) % 16 == 0)) {
            if (!checkers[thread])
                checkers[thread] = std::make_unique<copy_checker>(copy_checker{*scored});
            checkers[thread]->check(batch, *this);
        }
        if (prepare)
            prepare(batch);
    };
    if (wanted == nullptr && options.basic.advance)
        stages.advance = [&](std::size_t size) { options.basic.advance(size * options.team.size); };
    run_batches([&](graph_sink& sink) { give_own_share(*this, sink); }, stages);

    split_tally splits;
    for (auto const& checker : checkers)
        splits.add(checker ? checker->found : split_tally());
    return splits;
}

std::vector<space_member> fetch(census_source const& source,
                                std::vector<std::uint64_t> const& numbers) {
    std::vector<std::uint64_t> ascending = numbers;
    std::ranges::sort(ascending);
    ascending.erase(std::unique(ascending.begin(), ascending.end()), ascending.end());
    std::vector<space_member> found;
    census_options const alone{.basic = {.threads = 1}};
    census_pass{.source = source,
                .options = alone,
                .wanted = &ascending,
                .deliver =
                    [&](graph_batch const& batch) {
                        for (std::size_t i = 0; i < batch.size(); ++i)
                            found.push_back(batch[i]);
                    }}
        .run();
    std::vector<space_member> members;
    members.reserve(numbers.size());
    for (std::uint64_t const number : numbers)
        members.push_back(found.at(static_cast<std::size_t>(
            std::ranges::lower_bound(ascending, number) - ascending.begin())));
    return members;
}

split_report report_of(split_tally const& tally, census_source const& source) {
    split_report report{.splits = tally.count, .noise = tally.noise};
    if (tally.count == 0)
        return report;
    report.split_is_topological = tally.first[1] != split_tally::none;
    std::uint64_t const number = tally.first.at(report.split_is_topological ? 1 : 0);
    space_member const member = fetch(source, {number / most_copies})[0];
    copier copy(report.split_is_topological);
    auto const* const small = member.as<small_graph>();
    report.split_example = {to_graph(member), small != nullptr ? to_graph(copy(*small, number))
                                                               : copy(to_graph(member), number)};
    return report;
}

} // namespace igh::detail
