// The costliest baseline, and the paper's own verification.

#include "bench.hpp"

#include <igh/invariant/registry.hpp>
#include <igh/io/read.hpp>
#include <igh/space/batches.hpp>

namespace igh::bench {

void baselines(report& out) {
    auto const graphs = io::read_file(own_program("../test/data/sr25.g6"));
    any_invariant wl3 = make_invariant("wl3");
    auto const hash_all = [&] {
        for (io::record const& r : graphs)
            wl3(r.graph);
    };
    double const seconds = race(5, {hash_all})[0];
    out.at_most("wl3 on the 15 strongly regular graphs of 25 vertices, s", shown(seconds), "",
                seconds, 0.2);

    // The paper's method must hash every ordered graph, so that is the least it can take.
    any_invariant const key = make_invariant("igh-md5");
    auto const times = race(
        3, {[] { run({"igh-verify", "-q", "--threads", "1"}); },
            [&] {
                run_batches(ordered_source({}),
                            {.invariant = key, .threads = 1, .deliver = [](graph_batch const&) {}});
            }});
    out.at_most("igh-verify on one thread / its hashing alone", shown(times[0]), shown(times[1]),
                times[0] / times[1], 1.5);
}

} // namespace igh::bench
