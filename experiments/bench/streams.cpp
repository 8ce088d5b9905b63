// Starting, hashing and listing.

#include "bench.hpp"
#include "internal.hpp"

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

cli::arguments words(std::string const& line) {
    std::string commas = line;
    std::ranges::replace(commas, ' ', ',');
    return cli::split_list(commas);
}

std::function<void()> command(cli::arguments const& line) {
    return [line] { run(line); };
}

} // namespace

void hashing(report& out) {
    double const start = race(200, {command({"igh", "--version"})})[0];
    out.at_most("igh --version, ms", shown(start), "", 1e3 * start, 3);

    std::size_t blocks = 0;
    enumerate({}, [&](small_graph const& g) { blocks += blocks_of(g); });
    auto const whole =
        race(9, {[&] { lanes::kernel_for(default_simd_path()).compress_only(blocks); },
                 command(words("igh enumerate -q --threads 1"))});
    out.at_most("enumerate on one thread / its MD5 blocks alone", shown(whole[1]),
                std::to_string(blocks) + " blocks " + shown(whole[0]), whole[1] / whole[0], 1.2);

    std::vector<small_graph> cells;
    enumerate({}, [&](small_graph const& g) { cells.push_back(g); });
    std::vector<colored_graph> unrelated(cells.size());
    std::shuffle(cells.begin(), cells.end(), std::mt19937_64(1));
    std::ranges::transform(cells, unrelated.begin(),
                           [](small_graph const& g) { return to_graph(g); });
    auto const times = race(
        2, {[&] {
                for (colored_graph const& g : unrelated)
                    iterative_hash(g);
            },
            [&] {
                batch_hasher hasher;
                std::vector<std::string> hashes;
                for (std::span rest = unrelated; !rest.empty(); rest = rest.subspan(hashes.size()))
                    hasher(rest.first(std::min<std::size_t>(1024, rest.size())), hashes);
            }});
    out.at_least("hash the cells, shuffled", shown(times[1]), "Crypto++ " + shown(times[0]),
                 times[0] / times[1], 1);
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

    double const counting =
        race(2, {command(words("igh count -q --max-vertices 20 --max-edges 40 --colors 5"))})[0];
    out.at_most("count 20, 40, 5, s", shown(counting), "", counting, 10);
}

} // namespace igh::bench
