// What the default hash costs beside the two that it chooses from, and what its test is good for.

#include "bench.hpp"
#include "support/lookalikes.hpp"
#include "support/workloads.hpp"

#include <igh/igh.hpp>

namespace igh::bench {
namespace {

template <class Graph>
void beside(char const* other, std::string const& what, std::vector<Graph> const& graphs,
            report& out) {
    auto const hashing_with = [&](char const* name) {
        return [&graphs, f = make_invariant(name), values = std::vector<std::string>()]() mutable {
            for (std::size_t first = 0; first < graphs.size(); first += 1024)
                f(std::span(graphs).subspan(first,
                                            std::min<std::size_t>(1024, graphs.size() - first)),
                  values);
        };
    };
    auto const times = race(7, {hashing_with("key"), hashing_with(other)});
    out.at_most("key / " + std::string(other) + ": " + what, shown(times[0]), shown(times[1]),
                times[0] / times[1], 1.1);
}

} // namespace

void key(report& out) {
    // First, since a child's peak of memory starts from its parent's. A lost class gives status 1.
    auto const census = run(
        {"sh", "-c",
         R"("$0" -q --method structure --threads 2 --max-vertices 10 --max-edges 16; [ $? = 1 ])",
         own_program("igh-verify")});
    out.at_most("the census of 10, 16, 3 by structure, s", shown(census.seconds), "",
                census.seconds.value_or(HUGE_VAL), 20);
    out.at_most("the same, MB", cli::rounded(census.megabytes), "", census.megabytes, 200);

    test::random_engine random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): the same work each time.
    std::vector<small_graph> cells;
    enumerate({}, [&](small_graph const& g) { cells.push_back(g); });
    beside("igh-md5", "the cells as listed", cells, out);
    std::ranges::shuffle(cells, random);
    beside("igh-md5", "the cells shuffled, as sampled", cells, out);
    std::vector<colored_graph> read(cells.size());
    std::ranges::transform(cells, read.begin(), [](small_graph const& g) { return to_graph(g); });
    beside("igh-md5", "the cells shuffled, as read", read, out);
    beside("exact-fast", "a transformer of 10,000 vertices",
           std::vector(20, test::transformer(278)), out);

    for (auto const& [what, g] :
         {std::pair{"a ring", test::cycle(10'000)},
          {"a torus", test::directed_torus(100)},
          {"a random regular graph", test::random_regular(10'000, 3, random)},
          {"random layers", test::random_layers(1000, 10, 2, random)},
          {"a Latin square", test::latin_square_graph(100, random)},
          {"a projective plane", test::projective_plane(71)},
          {"a two-fold cover",
           test::random_lift(test::random_dag(5000, 6000, 1, random), 2, random)}}) {
        colored_graph const mixed = test::shuffled(g, random);
        double const seconds = race(2, {[&] { find_lookalike(mixed).value(); }})[0];
        out.at_most(std::string("a lookalike for 10,000 vertices, s: ") + what, shown(seconds), "",
                    seconds, 1);
    }
}

} // namespace igh::bench
