// Edit distances of small graphs, and differences of large ones.

#include "support/edits.hpp"

#include "bench.hpp"
#include "internal.hpp"
#include "support/workloads.hpp"

#include <igh/io/write.hpp>
#include <igh/space/sample.hpp>

#include <algorithm>
#include <fstream>

namespace igh::bench {
namespace {

using test::random_engine;
using test::shuffled;

constexpr char const* networkx_script = R"(
import json, sys, time, networkx
graphs = []
for record in map(json.loads, open(sys.argv[1])):
    graphs.append(networkx.DiGraph(record["edges"]))
    graphs[-1].add_nodes_from((v, {"c": c}) for v, c in enumerate(record["colors"]))
start = time.perf_counter()
pairs = list(zip(graphs, graphs[1:]))
found = sum(networkx.graph_edit_distance(g, h, lambda u, v: u == v) for g, h in pairs)
print((time.perf_counter() - start) / len(pairs), int(found))
)";

/// Seconds a pair, for each graph and the next, whose distances must add up to `sum`.
double time_of_networkx(std::span<colored_graph const> graphs, std::size_t sum) {
    std::string text;
    for (colored_graph const& g : graphs)
        io::append(text, io::format::jsonl, io::record{g}, 0);
    std::ofstream(scratch_file("pairs.jsonl")) << text;
    run({"/usr/bin/python3", "-c", networkx_script, scratch_file("pairs.jsonl")},
        scratch_file("answer"));
    double seconds = 0;
    std::size_t theirs = 0;
    if (!(std::ifstream(scratch_file("answer")) >> seconds >> theirs) || theirs != sum)
        throw error("networkx finds other distances");
    return seconds;
}

detail::collection on_one_thread(std::span<colored_graph const> queries) {
    detail::collection graphs;
    graphs.threads = 1;
    for (colored_graph const& g : queries)
        graphs.add_query(g);
    return graphs;
}

void pairs_of_cells(report& out, std::vector<colored_graph> const& cells) {
    auto graphs = on_one_thread(cells);
    for (colored_graph const& g : cells)
        graphs.add_candidate(g);
    std::vector<std::int64_t> matrix(cells.size() * cells.size());
    constexpr std::size_t few = 60;
    std::size_t by_brute_force = 0;
    auto const times = race(5, {[&] { graphs.distances(matrix); },
                                [&] {
                                    by_brute_force = 0;
                                    for (std::size_t i = 0; i < few; ++i)
                                        by_brute_force +=
                                            test::distance_by_brute_force(cells[i], cells[i + 1]);
                                }});
    std::size_t sum = 0;
    for (std::size_t i = 0; i < few; ++i)
        sum += static_cast<std::size_t>(matrix[i * cells.size() + i + 1]);
    if (sum != by_brute_force)
        throw error("the brute force finds other distances");
    double const ours = times[0] / static_cast<double>(matrix.size());
    out.at_most("two cells, µs, beside the brute force", shown(ours), shown(times[1] / few),
                1e6 * ours, 2);
    double const theirs = time_of_networkx(std::span(cells).first(few + 1), sum);
    out.at_least("two cells, times networkx's speed", shown(ours), shown(theirs), theirs / ours,
                 100'000);
}

struct trial {
    colored_graph g, h;
    std::size_t planted;
};

/// Every other seed has the edited graph first.
trial make_trial(colored_graph const& g, unsigned seed) {
    random_engine random(seed);
    colored_graph h = g;
    std::size_t const planted = test::plant_edits(h, 10, random);
    trial t{shuffled(g, random), shuffled(h, random), planted};
    if (seed % 2 != 0)
        std::swap(t.g, t.h);
    return t;
}

void run_trials(report& out, std::string const& name, colored_graph const& g) {
    constexpr unsigned trials = 100;
    double seconds = 0;
    unsigned found = 0;
    for (unsigned seed = 0; seed < trials; ++seed) {
        trial const t = make_trial(g, seed);
        cli::stopwatch const clock;
        found += diff(t.g, t.h).cost() <= t.planted ? 1 : 0;
        seconds += clock.seconds() / trials;
    }
    std::string const what = name + " of " + std::to_string(g.order());
    out.at_least(what + ": trials at most as costly as planted", "", "", found, 99);
    out.at_most(what + ": s for each 10,000", shown(seconds), "",
                seconds * 1e4 / static_cast<double>(g.order()), 0.2);
}

void few_edits_apart(report& out, std::string const& name, unsigned order) {
    bool const undirected = name != "butterfly";
    double slowest = 0;
    unsigned found = 0;
    for (unsigned seed = 0; seed < 100; ++seed) {
        random_engine random(seed);
        std::array<colored_graph, 2> pair;
        pair.fill(test::featureless_graphs(order, random).at(name));
        unsigned const edits = 1 + seed % 3;
        for (unsigned const in_one = random() % (edits + 1); colored_graph & g : pair) {
            test::plant_single_edits(g, &g == pair.data() ? in_one : edits - in_one, undirected,
                                     random);
            g = shuffled(g, random);
        }
        cli::stopwatch const clock;
        bool const is_found = diff(pair[0], pair[1], {.undirected = undirected}).cost() <= edits;
        found += is_found && clock.seconds() <= 1 ? 1 : 0;
        slowest = std::max(slowest, clock.seconds());
    }
    out.at_least(name + " of " + std::to_string(order) +
                     ": up to 3 edits found in a second; the slowest",
                 shown(slowest), "", found, 99);
}

void molecules(report& out, unsigned atoms) {
    random_engine random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): the same work each time.
    constexpr unsigned pairs = 20;
    unsigned proved = 0;
    cli::stopwatch const clock;
    for (unsigned i = 0; i < pairs; ++i) {
        colored_graph const g = test::random_molecule(atoms, random);
        proved +=
            diff(g, test::random_molecule(atoms - i % 4, random), {.undirected = true}).is_minimal()
                ? 1
                : 0;
    }
    out.at_least("20 pairs of random molecules of up to " + std::to_string(atoms) +
                     " atoms: proved",
                 shown(clock.seconds()), "", proved, pairs);
}

} // namespace

void distances(report& out) {
    random_engine random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): the same work each time.
    std::vector<colored_graph> cells;
    sample(space(), {.size = 500},
           [&](small_graph const& g) { cells.push_back(shuffled(to_graph(g), random)); });
    pairs_of_cells(out, cells);

    auto graphs = on_one_thread(cells);
    enumerate(space(),
              [&](small_graph const& g) { graphs.add_candidate(shuffled(to_graph(g), random)); });
    double const seconds =
        race(2, {[&] { graphs.nearest(10, SIZE_MAX, [](auto, auto const&) {}); }})[0] /
        static_cast<double>(cells.size());
    out.at_most("the 10 nearest of all cells, ms", shown(seconds), "", 1e3 * seconds, 20);
    molecules(out, 20);
    molecules(out, 25);
}

void differences(report& out) {
    run_trials(out, "transformer", test::transformer(286));
    run_trials(out, "scattering workflow", test::scattering_workflow(334, 8));
    run_trials(out, "residual blocks side by side", test::residual_blocks(3334));
    run_trials(out, "voter", test::voter(1001));
    run_trials(out, "barrel shifter", test::barrel_shifter(8));
    for (char const* name : {"regular", "grid", "torus", "butterfly"})
        for (unsigned const order : {40, 100, 1000})
            few_edits_apart(out, name, order);
}

} // namespace igh::bench
