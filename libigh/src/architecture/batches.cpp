#include <igh/architecture/batches.hpp>
#include <igh/space/batches.hpp>
#include <igh/system/ordered_pipeline.hpp>

namespace igh {

std::uint64_t run_architectures(architecture_source const& source,
                                architecture_stages const& stages) {
    struct worker {
        any_invariant f;
        graph_maker make_graph{};
    };
    unsigned const threads = thread_count(stages.threads);
    std::vector<std::unique_ptr<worker>> workers(threads);
    ordered_pipeline<architecture_batch> pipeline(
        threads,
        [&](architecture_batch& batch, unsigned thread) {
            if (stages.invariant) {
                auto& own = workers[thread];
                if (!own)
                    own = std::make_unique<worker>(worker{*stages.invariant});
                batch.graphs.resize(batch.architectures.size());
                for (std::size_t i = 0; i < batch.graphs.size(); ++i)
                    own->make_graph(batch.architectures[i], batch.graphs[i]);
                own->f(batch.graphs, batch.values);
            }
            if (stages.prepare)
                stages.prepare(batch, thread);
        },
        stages.deliver);
    std::size_t const size =
        stages.invariant ? batch_size_for(*stages.invariant) : graph_sink::batch_size;
    std::uint64_t count = 0;
    for (architecture const* next = source(); next != nullptr; pipeline.submit()) {
        architecture_batch& batch = pipeline.job();
        batch.first = count;
        batch.architectures.resize(size);
        for (; next != nullptr && count - batch.first < size; next = source())
            batch.architectures[count++ - batch.first] = *next;
        batch.architectures.resize(count - batch.first);
    }
    pipeline.finish();
    return count;
}

} // namespace igh
