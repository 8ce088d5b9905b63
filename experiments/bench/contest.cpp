#include "contest.hpp"

#include "internal.hpp"
#include "support/peers.hpp"

#include <igh/isomorphism/canonical.hpp>

#include <sys/mman.h>
#include <sys/time.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace igh::bench {
namespace {

using namespace igh::test;

constexpr double patience = 10; // Seconds.
constexpr int rounds = 15;

/// Makes a contestant's input, and returns the work to time. That gives a result to check: for a
/// labeling, the decimal logarithm of the group's order, or NaN.
using entrant = std::function<std::function<double()>()>;

timing lesser(timing a, timing b) {
    return a && b ? std::min(a, b) : a ? a : b;
}

/// One contestant's runs, each in a fresh process.
class runs {
public:
    explicit runs(entrant prepare) : prepare_(std::move(prepare)) {}

    /// Does nothing once a run has passed its limit, or all have taken a second.
    void add_one(double limit) {
        static auto* const shared =
            static_cast<double*>(::mmap(nullptr, 2 * sizeof(double), PROT_READ | PROT_WRITE,
                                        MAP_SHARED | MAP_ANONYMOUS, -1, 0));
        if (spent_ >= 1)
            return;
        cli::stopwatch const whole;
        timing const seconds = in_child(0, [&] {
            double const taken = time_a_call(limit, shared[0]);
            shared[1] = taken < 0.05 ? time_a_call(limit, shared[0]) : NAN;
            return taken;
        });
        spent_ += seconds ? whole.seconds() : 1;
        if (!seconds)
            return;
        result = shared[0];
        first_call = lesser(first_call, seconds);
        if (!std::isnan(shared[1]))
            second_call = lesser(second_call, shared[1]);
    }

    timing first_call;
    timing second_call; ///< With code and workspace in memory. Only short calls have a second.
    double result = NAN;

private:
    double time_a_call(double limit, double& given) const {
        auto const work = prepare_();
        auto const micros = static_cast<long>(1e6 * limit);
        itimerval const timer{{}, {micros / 1'000'000, micros % 1'000'000}};
        ::setitimer(ITIMER_REAL, &timer, nullptr);
        cli::stopwatch const clock;
        given = work();
        double const seconds = clock.seconds();
        itimerval const off{};
        ::setitimer(ITIMER_REAL, &off, nullptr);
        return seconds;
    }

    entrant prepare_;
    double spent_ = 0;
};

/// igh keeps its workspace from call to call, as nauty and Traces do.
runs our_runs(colored_graph const& g, output wanted, form_kind kind) {
    auto const kept = std::make_shared<std::optional<canonizer>>();
    auto work = [=, &g]() -> double {
        canonizer& labeler = *kept ? **kept : kept->emplace(search_options{.form = kind});
        if (wanted == output::form)
            return labeler.form(g).order() == g.order() ? NAN : 0;
        double sum = 0;
        for (std::uint32_t const factor : labeler.label(g).group_order_factors)
            sum += std::log10(factor);
        return sum;
    };
    return runs([=] { return work; });
}

/// The counters of the fast form's search that are not 0.
std::string work_of_the_search(colored_graph const& g) {
    detail::general_canonizer labeler({.form = form_kind::fast});
    labeler.form(g);
    std::string list;
    for (auto const& [name, count] : detail::named_counters)
        if (labeler.counters.*count != 0)
            list.append(list.empty() ? "" : ", ").append(name) +=
                ' ' + std::to_string(labeler.counters.*count);
    return list.empty() ? "none" : list;
}

/// Loops go into the colors, and a bundle of parallel edges runs through a vertex colored by its
/// size.
colored_graph simple(colored_graph const& g) {
    std::map<edge, std::size_t> counts;
    for (edge const e : g.edges)
        ++counts[e];
    colored_graph result{g.colors, {}};
    for (auto const& [ends, count] : counts) {
        edge e = ends;
        if (e.source == e.target) {
            result.colors[e.source] =
                color::of_edge(repr(g.colors[e.source]) + " looped " + std::to_string(count));
            continue;
        }
        if (count > 1) {
            auto const middle = static_cast<vertex_id>(result.order());
            result.colors.push_back(color::of_edge("bundle " + std::to_string(count)));
            result.edges.push_back({std::exchange(e.source, middle), middle});
        }
        result.edges.push_back(e);
    }
    return result;
}

bool is_symmetric(colored_graph const& g) {
    auto forward = g.edges;
    auto backward = g.edges;
    for (edge& e : backward)
        std::swap(e.source, e.target);
    std::ranges::sort(forward);
    std::ranges::sort(backward);
    return forward == backward;
}

std::vector<std::pair<std::string, entrant>>
peers_on(colored_graph const& undirected, colored_graph const& directed, bool makes_form) {
    using mode = sparse_nauty::mode;
    using enum bliss_graph::heuristic;
    auto const sparse = [=](colored_graph const& g, mode how) -> entrant {
        return [=, &g] {
            return [=, peer = sparse_nauty(g)]() mutable { return peer.run(how, makes_form); };
        };
    };
    auto const bliss = [=](colored_graph const& g, bool is_directed,
                           bliss_graph::heuristic choice) -> entrant {
        return [=, &g] {
            return [=, peer = bliss_graph(g, is_directed, choice)]() mutable {
                auto const order = static_cast<double>(std::log10(peer.run(makes_form)));
                return std::isfinite(order) ? order : NAN; // Its figure overflows at 10^4932.
            };
        };
    };
    std::vector<std::pair<std::string, entrant>> all{
        {"Traces", sparse(undirected, mode::traces)},
        {"nauty", sparse(undirected, mode::undirected)},
        {"bliss", bliss(undirected, false, fsm)},
        {"bliss", bliss(undirected, false, flm)},
        {"bliss", bliss(undirected, false, fl)}};
    if (undirected.order() > directed.order())
        all.insert(all.end(), {{"nauty", sparse(directed, mode::directed_with_invariant)},
                               {"bliss", bliss(directed, true, fsm)}});
    if (undirected.order() <= 2000)
        all.emplace_back("nauty", [&] {
            return
                [peer = dense_nauty(undirected, false), result = dense_nauty::result()]() mutable {
                    peer.run(result);
                    return std::isfinite(result.group_order) ? std::log10(result.group_order) : NAN;
                };
        });
    return all;
}

} // namespace

colored_graph for_the_peers(colored_graph const& g) {
    colored_graph result = simple(g);
    if (is_symmetric(result))
        return result;
    adjacency const around(result);
    auto const order = detail::topological_order(around);
    if (!order)
        return as_undirected(result);
    std::vector<std::size_t> depth(result.order());
    std::map<std::pair<std::size_t, color>, std::size_t> numbers;
    for (vertex_id const v : *order) {
        for (vertex_id const u : around.predecessors(v)) {
            depth[v] = std::max(depth[v], depth[u] + 1);
            result.edges.push_back({v, u});
        }
        numbers.emplace(std::pair(depth[v], result.colors[v]), 0);
    }
    for (std::size_t next = 0; auto& entry : numbers)
        entry.second = next++;
    for (vertex_id v = 0; v < result.order(); ++v)
        result.colors[v] = numbers.at({depth[v], result.colors[v]});
    return result;
}

timing our_time(colored_graph const& g, output wanted) {
    runs ours = our_runs(g, wanted, form_kind::standard);
    for (int round = 0; round < rounds; ++round)
        ours.add_one(patience);
    return ours.first_call;
}

void contest(report& out, std::string const& what, colored_graph const& g, double target,
             output wanted) {
    runs ours = our_runs(g, wanted, form_kind::standard);
    runs fast = our_runs(g, wanted, form_kind::fast);
    colored_graph const directed = simple(g);
    colored_graph const undirected = for_the_peers(g);
    std::vector<std::pair<std::string, runs>> theirs;
    for (auto const& [name, prepare] : peers_on(undirected, directed, wanted == output::form))
        theirs.emplace_back(name, prepare);
    double limit = 0;
    for (int round = 0; round < rounds; ++round) {
        ours.add_one(patience);
        fast.add_one(patience);
        if (round == 0) // A peer that is far behind is not waited for.
            limit = std::clamp(10 * ours.first_call.value_or(patience), 0.5, patience);
        for (auto& entry : theirs)
            entry.second.add_one(limit);
    }

    std::map<std::string, timing> times;
    timing fastest;
    timing fastest_again;
    for (auto const& [name, peer] : theirs) {
        for (double const own : {ours.result, fast.result})
            if (std::abs(peer.result - own) > 1e-6 * (1 + peer.result))
                throw error(what + ": the group's order is 10^" + std::to_string(own) +
                            " for igh, and 10^" + std::to_string(peer.result) + " for " + name);
        times[name] = lesser(times[name], peer.first_call);
        fastest = lesser(fastest, peer.first_call);
        fastest_again = lesser(fastest_again, peer.second_call);
    }
    std::string peers;
    for (auto const& [name, seconds] : times)
        peers += (peers.empty() ? "" : ", ") + name + ' ' +
                 (seconds ? shown(seconds) : "over " + shown(limit));
    auto const add_row = [&](std::string const& title, timing own, std::string const& against) {
        double const ratio = fastest.value_or(limit) / own.value_or(patience);
        if (target != 0)
            out.at_least(title, shown(own), against, ratio, target);
        else
            out.table.add(title, shown(own), against,
                          (fastest ? "" : "over ") + cli::rounded(ratio), "",
                          !fastest && !own ? ""
                          : ratio >= 1     ? "win"
                                           : "loss");
    };
    add_row(what, ours.first_call, peers);
    add_row("  the fast form", fast.first_call, "");
    if (fast.first_call)
        out.note("  its search", "", work_of_the_search(g));
    if (fast.second_call && fastest_again)
        out.table.add("  the same in a second call", shown(fast.second_call), shown(fastest_again),
                      cli::rounded(*fastest_again / *fast.second_call), "", "");
}

std::string comparison::shown_ours() const {
    return (ours < patience ? "" : "over ") + shown(ours);
}

std::string comparison::shown_theirs() const {
    return (peer.empty() ? "over" : peer) + ' ' + shown(theirs);
}

comparison compare_beside_peers(colored_graph const& g, colored_graph const& h,
                                std::optional<bool> are_isomorphic, double times_ours) {
    runs ours([&] { return [&] { return find_isomorphism_by_canonical_form(g, h) ? 1.0 : 0.0; }; });
    ours.add_one(patience);
    if (ours.first_call && are_isomorphic && *are_isomorphic != (ours.result != 0))
        throw error("compare gives a wrong verdict on " + std::to_string(g.order()) + " vertices");
    comparison found{ours.first_call.value_or(patience), 0, ""};
    found.theirs = std::min(times_ours * found.ours, patience);

    std::array const directed{simple(g), simple(h)};
    std::array const undirected{for_the_peers(g), for_the_peers(h)};
    auto const on_g = peers_on(undirected[0], directed[0], true);
    auto const on_h = peers_on(undirected[1], directed[1], true);
    for (std::size_t i = 0; i < std::min(on_g.size(), on_h.size()); ++i) {
        if (on_g[i].first == "nauty" || on_h[i].first == "nauty")
            continue;
        runs both([&] {
            return [first = on_g[i].second(), second = on_h[i].second()] {
                return first() + second();
            };
        });
        both.add_one(found.theirs);
        if (both.first_call && *both.first_call < found.theirs)
            found = {found.ours, *both.first_call, on_g[i].first};
    }
    return found;
}

} // namespace igh::bench
