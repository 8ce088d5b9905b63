// Hashing, listing and reading.

#include "bench.hpp"
#include "invariant/lanes/tasks.hpp"

#include <igh/invariant/batch_hasher.hpp>
#include <igh/invariant/iterative_hash.hpp>
#include <igh/space/orderly.hpp>
#include <igh/space/size.hpp>

#include <random>

namespace igh::bench {
namespace {

using cli::rounded;

/// The MD5 blocks of the rounds and the final digest.
std::size_t blocks_of(small_graph const& g) {
    auto const blocks = [](std::size_t bytes) { return (bytes + 9 + 63) / 64; };
    auto const successors = successor_rows(g);
    std::size_t total = blocks(36 * std::size_t{g.order});
    for (vertex_id v = 0; v < g.order; ++v)
        total +=
            g.order * blocks(32 * (1 + set_size(g.predecessors[v]) + set_size(successors[v])) + 2);
    return total;
}

template <class Graph>
std::function<void()> in_batches(simd_path path, std::vector<Graph> const& graphs) {
    return [path, &graphs] {
        batch_hasher hasher(path);
        std::vector<std::string> hashes;
        for (std::size_t i = 0; i < graphs.size(); i += 1024)
            hasher(std::span(graphs).subspan(i, std::min<std::size_t>(1024, graphs.size() - i)),
                   hashes);
    };
}

cli::arguments words(std::string const& line) {
    std::string commas = line;
    std::ranges::replace(commas, ' ', ',');
    return cli::split_list(commas);
}

std::function<void()> command(cli::arguments const& line) {
    return [line] { run(line); };
}

void memory_row(report& out, std::string const& what, child_result const& result) {
    out.at_most(what + ", MB", shown(result.seconds), "", result.megabytes, 64);
}

} // namespace

void hashing(report& out) {
    memory_row(out, "stream 8, 10, 3 with exact hashes",
               run(words("igh enumerate -q --max-vertices 8 --max-edges 10 --invariant exact")));
    std::size_t blocks = 0;
    enumerate({}, [&](small_graph const& g) { blocks += blocks_of(g); });
    auto const whole =
        race(9, {[&] { lanes::kernel_for(default_simd_path()).compress_only(blocks); },
                 command(words("igh enumerate -q --threads 1")),
                 command(words("igh enumerate -q --threads 2"))});
    out.at_most("enumerate on one thread / its MD5 blocks alone", shown(whole[1]),
                std::to_string(blocks) + " blocks " + shown(whole[0]), whole[1] / whole[0], 1.5);
    out.at_least("enumerate on two threads", shown(whole[2]), "one " + shown(whole[1]),
                 whole[1] / whole[2], 1.8);
    auto const programs =
        race(3, {command({"igh", "enumerate", "-q", "-o", scratch_file("cells.json")}),
                 command(words("igh-verify -q"))});
    out.note("write generated_graphs.json", shown(programs[0]));
    out.note("igh-verify", shown(programs[1]));

    std::vector<small_graph> cells;
    enumerate({}, [&](small_graph const& g) { cells.push_back(g); });
    std::vector<colored_graph> unrelated(cells.size());
    std::vector<small_graph> mixed = cells;
    std::shuffle(mixed.begin(), mixed.end(), std::mt19937_64(1));
    std::ranges::transform(mixed, unrelated.begin(),
                           [](small_graph const& g) { return to_graph(g); });
    std::vector<std::function<void()>> contestants{[&] {
        for (colored_graph const& g : unrelated)
            iterative_hash(g);
    }};
    auto const paths = supported_simd_paths();
    for (simd_path const path : paths)
        contestants.insert(contestants.end(),
                           {in_batches(path, cells), in_batches(path, unrelated)});
    auto const times = race(2, contestants);
    for (std::size_t i = 0; i < 2 * paths.size(); ++i) {
        double const target =
            i % 2 != 0 ? 1 : std::array{1, 5, 12}.at(static_cast<std::size_t>(paths[i / 2]));
        out.at_least(
            std::string(i % 2 == 0 ? "hash the cells as listed, " : "hash the cells shuffled, ")
                .append(name(paths[i / 2])),
            shown(times[i + 1]), "Crypto++ " + shown(times[0]), times[0] / times[i + 1], target);
    }
}

void listing(report& out) {
    auto const versus = [&](std::string const& what, std::function<void()> const& ours,
                            std::string const& theirs, double target) {
        auto const times = race(2, {ours, command({"sh", "-c", theirs})});
        out.at_least(what, shown(times[0]), "nauty " + shown(times[1]), times[1] / times[0],
                     target);
    };
    std::string const dags =
        "igh enumerate -q --threads 1 --invariant none --space dag --max-edges all ";
    versus("write the 3-colored DAGs on 6 vertices",
           command(words(dags + "--min-vertices 6 --max-vertices 6 --to vcolg")),
           "nauty-geng -q 6 | nauty-directg -qa | nauty-vcolg -q -m3 -T", 4);
    std::string const skeletons = scratch_file("dags.d6");
    run({"sh", "-c", "nauty-geng -q 7 | nauty-directg -qa"}, skeletons);
    auto const visit = [] {
        space const s{space_kind::dag, 7, 7, all_edges, 3};
        std::uint64_t count = 0;
        enumerate(s, [&](small_graph const& g) {
            asm volatile("" : : "r"(&g) : "memory"); // The graph has to be there, whole.
            ++count;
        });
        if (count != listed_size(s))
            throw error("the listing has the wrong length");
    };
    auto const visits = race(2, {visit, command({"nauty-vcolg", "-q", "-m3", "-u", skeletons})});
    out.at_least("visit the 3-colored DAGs on 7 vertices", shown(visits[0]),
                 "nauty " + shown(visits[1]), visits[1] / visits[0], 2);
    versus("write the DAGs on 8 vertices",
           command(words(dags + "--min-vertices 8 --max-vertices 8 --colors 1 --to digraph6")),
           "nauty-geng -q 8 | nauty-directg -qa", 1);

    for (auto const& [what, line, target] :
         {std::tuple{
              "write 12, 14, 1, s",
              "enumerate --max-vertices 12 --max-edges 14 --colors 1 --invariant none --threads 1",
              30},
          {"count 12, 20, 3, s", "count --max-vertices 12 --max-edges 20", 1},
          {"count 20, 40, 5, s", "count --max-vertices 20 --max-edges 40 --colors 5", 10},
          {"sample 1,000 of 10, 16, 3, s", "sample --max-vertices 10 --max-edges 16 -n 1000", 1}}) {
        double const seconds = race(2, {command(words("igh " + std::string(line) + " -q"))})[0];
        out.at_most(what, shown(seconds), "", seconds, target);
    }
}

void reading(report& out) {
    std::string const keyed = scratch_file("cells.json");
    std::string const few = scratch_file("few.jsonl");
    std::string const many = scratch_file("many.jsonl");
    run({"igh", "enumerate", "-q", "-o", keyed});
    run(words("igh sample -q --max-vertices 9 --max-edges 11 -n 200000"), few);
    run(words("igh sample -q --max-vertices 9 --max-edges 11 -n 2000000"), many);
    auto const on = [](char const* verb, std::string const& file) {
        return cli::arguments{"igh", verb, "-q", "--threads", "1", file};
    };

    double const each =
        race(5, {command(on("hash", keyed))})[0] / static_cast<double>(listed_size({}));
    out.at_least("hash generated_graphs.json, a cell", rounded(1e6 * each) + " us",
                 "hash_module 134 us, as published", 134e-6 / each, 50);
    memory_row(out, "hash generated_graphs.json", run(on("hash", keyed)));
    memory_row(out, "hash 2,000,000 lines", run(on("hash", many)));
    auto const times = race(2, {command(on("dedupe", few)), command(on("dedupe", many))});
    out.at_most("dedupe 2,000,000 lines / 200,000", shown(times[1]), shown(times[0]),
                times[1] / times[0], 12);
    out.note("dedupe 2,000,000 lines, memory", rounded(run(on("dedupe", many)).megabytes) + " MB");
}

void long_runs(report& out) {
    memory_row(out, "stream 10, 12, 3 as jsonl with hashes",
               run(words("igh enumerate -q --max-vertices 10 --max-edges 12")));
}

} // namespace igh::bench
