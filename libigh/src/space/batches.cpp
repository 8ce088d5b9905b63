#include <igh/space/algorithm_2.hpp>
#include <igh/space/batches.hpp>
#include <igh/system/ordered_pipeline.hpp>

namespace igh {

graph_source orderly_source(space const& s) {
    check_listable(s);
    return [s](graph_sink& sink) { enumerate(s, sink); };
}

graph_source ordered_source(space const& s) {
    check_paper_method(s);
    return [s](graph_sink& sink) { for_each_ordered_graph(s, sink); };
}

std::uint64_t run_batches(graph_source const& source, batch_stages const& stages) {
    unsigned const threads = thread_count(stages.threads);
    std::vector<std::optional<any_invariant>> invariants(threads);
    ordered_pipeline<graph_batch> pipeline(
        threads,
        [&](graph_batch& batch, unsigned worker) {
            // Each thread allocates its own workspace, away from the others' cache lines.
            auto& own = invariants[worker];
            if (!own)
                own = stages.invariant;
            if (own)
                (*own)(std::span<small_graph const>(batch.graphs), batch.values);
            if (stages.prepare)
                stages.prepare(batch, worker);
        },
        stages.deliver);
    std::uint64_t count = 0;
    graph_sink sink(
        [&](std::vector<small_graph>& graphs) {
            pipeline.job().first = std::exchange(count, count + graphs.size());
            pipeline.job().graphs.swap(graphs);
            pipeline.submit();
        },
        stages.invariant ? batch_size_for(*stages.invariant) : graph_sink::batch_size);
    source(sink);
    sink.flush();
    pipeline.finish();
    return count;
}

} // namespace igh
