// Patterns beside Boost's VF2, and how the search for blocks scales.

#include "bench.hpp"
#include "support/patterns.hpp"
#include "support/workloads.hpp"

#include <igh/match/blocks.hpp>
#include <igh/match/find.hpp>

namespace igh::bench {
namespace {

using namespace igh::test;

/// In seconds. VF2 counts with this where it takes longer.
constexpr unsigned vf2_seconds = 2;

std::uint64_t occurrences(colored_graph const& pattern, colored_graph const& g,
                          std::uint64_t most = UINT64_MAX) {
    return find_pattern(pattern, g, [&](occurrence const&) { return --most != 0; });
}

void spelled_out_normalization(report& out) {
    colored_graph const norm{
        {"ReduceMean", "Sub", "Pow", "ReduceMean", "Add", "Sqrt", "Div", "Mul", "Add"},
        {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {1, 6}, {6, 7}, {7, 8}}};
    colored_graph g{{"input"}, {}};
    std::uint64_t planted = 0;
    for (; g.order() < 100'000; ++planted) {
        auto const last = static_cast<vertex_id>(g.order() - 1);
        g = disjoint_union(
            disjoint_union(std::move(g), norm),
            {{"MatMul", "Add", "Div", "Erf", "Add", "Mul", "Mul", "MatMul", "Add"}, {}});
        g.edges.insert(g.edges.end(), {{last, last + 1}, {last, last + 2}, {last, last + 18}});
        for (vertex_id v = last + 9; v < last + 18; ++v)
            g.edges.push_back({v, v + 1});
    }
    random_engine random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): the same work each time.
    g = shuffled(g, random);
    double const seconds = race(5, {[&] {
                                    if (occurrences(norm, g) != planted)
                                        throw error("a layer normalization was missed");
                                }})[0];
    out.at_most("a layer normalization in 100,000 vertices, ms", shown(seconds), "", 1e3 * seconds,
                50);
}

void blocks_in(report& out, std::string const& name, colored_graph const& small,
               colored_graph const& large) {
    auto const times = race(5, {[&] { find_blocks(small); }, [&] { find_blocks(large); }});
    out.at_most(name + " of " + std::to_string(small.order()) + ": s", shown(times[0]), "",
                times[0], 0.2);
    double const growth = static_cast<double>(large.order()) / static_cast<double>(small.order());
    out.at_most("  ten times the vertices: times the time", shown(times[1]), shown(times[0]),
                times[1] / times[0] * 10 / growth, 15);
    auto const megabytes = [](colored_graph const& g) {
        return megabytes_taken_by([&] { find_blocks(g); });
    };
    out.at_most("  ten times the vertices: times the memory", "", "",
                megabytes(large) / megabytes(small) * 10 / growth, 15);
}

} // namespace

/// VF2 lists each occurrence once for each symmetry of the pattern; igh's time includes its set-up.
void patterns_in(report& out, std::string const& name, colored_graph const& g) {
    random_engine random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): the same work each time.
    std::vector<std::array<double, 2>> times;
    for (unsigned const order : {3, 5, 10, 20, 50, 100}) {
        constexpr std::uint64_t too_many = 1'000'000; // For a list that anyone wants.
        colored_graph pattern;
        std::uint64_t count = too_many;
        for (unsigned draws = 0; draws < 20 && count == too_many; ++draws)
            count = occurrences(pattern = random_part(g, order, random), g, too_many);
        if (count == too_many)
            continue;
        double const ours = race(3, {[&] { count = occurrences(pattern, g); }})[0];
        auto const symmetries = in_child(vf2_seconds, prepared_vf2(pattern, pattern));
        auto const theirs = in_child(vf2_seconds, [&, vf2 = prepared_vf2(pattern, g)] {
            cli::stopwatch const clock;
            return static_cast<double>(vf2()) / static_cast<double>(count) == symmetries
                       ? clock.seconds()
                       : -1;
        });
        if (theirs == -1)
            throw error("VF2 finds other occurrences");
        times.push_back({ours, theirs.value_or(vf2_seconds)});
    }
    if (times.empty())
        return;
    auto const [ours, theirs] = std::ranges::min(times, {}, [](auto t) { return t[1] / t[0]; });
    out.at_least(name + ": times VF2's speed, the worst of " + std::to_string(times.size()) +
                     " patterns",
                 shown(ours), shown(theirs), theirs / ours, 10);
}

void parts(report& out) {
    random_engine random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): the same work each time.
    auto const mixed = [&](colored_graph const& g) { return shuffled(g, random); };
    patterns_in(out, "transformer of 24 layers", mixed(transformer(24)));
    patterns_in(out, "transformer of 286 layers", mixed(transformer(286)));
    patterns_in(out, "voter", mixed(voter(1001)));
    patterns_in(out, "barrel shifter", mixed(barrel_shifter(7)));
    patterns_in(out, "divider", mixed(divider(64)));
    spelled_out_normalization(out);
    blocks_in(out, "blocks: transformer", mixed(transformer(278)), mixed(transformer(2780)));
    blocks_in(out, "blocks: workflow", mixed(scattering_workflow(334, 8)),
              mixed(scattering_workflow(3340, 8)));
    blocks_in(out, "blocks: voter", mixed(voter(1001)), mixed(voter(10'001)));
    blocks_in(out, "blocks: random DAG", random_dag(10'000, 20'000, 4, random),
              random_dag(100'000, 200'000, 4, random));
}

} // namespace igh::bench
