#include <igh/space/algorithm_2.hpp>
#include <igh/space/batches.hpp>
#include <igh/system/ordered_pipeline.hpp>

namespace igh {

space_member graph_batch::operator[](std::size_t i) const {
    if (!graphs.empty())
        return {graphs[i]};
    return architectures.empty() ? space_member{colored[i]} : space_member{architectures[i]};
}

void graph_sink::flush() {
    if (used_ == 0)
        return;
    if (open_ != nullptr) {
        open_->graphs.resize(list_ == &open_->graphs ? used_ : 0);
        open_->architectures.resize(list_ == &open_->architectures ? used_ : 0);
        open_->colored.resize(list_ == &open_->graphs ? 0 : used_);
    }
    open_ = hand_on_(std::exchange(used_, 0));
}

graph_source orderly_source(space const& s) {
    check_listable(s);
    return [s](graph_sink& sink) { enumerate(s, sink); };
}

graph_source ordered_source(space const& s) {
    check_paper_method(s);
    return [s](graph_sink& sink) { for_each_ordered_graph(s, sink); };
}

std::uint64_t run_batches(graph_source const& source, batch_stages const& stages) {
    struct worker {
        any_invariant f;
        graph_maker make_graph{};

        void compute_values(graph_batch& batch) {
            for (std::size_t i = 0; i < batch.architectures.size(); ++i)
                make_graph(batch.architectures[i], batch.colored[i]);
            if (batch.graphs.empty())
                f(batch.colored, batch.values);
            else
                f(std::span<small_graph const>(batch.graphs), batch.values);
        }
    };
    auto const advance = [&](std::size_t size) { stages.advance ? stages.advance(size) : void(); };
    bool const only_counts = !stages.invariant && !stages.prepare && !stages.deliver;
    unsigned const threads = only_counts ? 1 : thread_count(stages.threads);
    std::vector<std::unique_ptr<worker>> workers(threads);
    ordered_pipeline<graph_batch> pipeline(
        threads,
        [&](graph_batch& batch, unsigned thread) {
            // Each thread allocates its own workspace, away from the others' cache lines.
            if (stages.invariant && !workers[thread])
                workers[thread] = std::make_unique<worker>(worker{*stages.invariant});
            if (stages.invariant)
                workers[thread]->compute_values(batch);
            if (stages.prepare)
                stages.prepare(batch, thread);
        },
        [&](graph_batch& batch) {
            std::size_t const size = batch.size();
            if (stages.deliver)
                stages.deliver(batch);
            advance(size);
        });

    std::uint64_t count = 0;
    auto const hand_on = [&](std::size_t size) {
        pipeline.job().first = std::exchange(count, count + size);
        only_counts ? advance(size) : pipeline.submit();
        return only_counts ? nullptr : &pipeline.job();
    };
    graph_sink sink(only_counts ? nullptr : &pipeline.job(), hand_on,
                    stages.invariant ? batch_size_for(*stages.invariant) : graph_sink::batch_size);
    source(sink);
    sink.flush();
    pipeline.finish();
    return count;
}

std::uint64_t run_architectures(std::function<architecture const*()> const& next,
                                batch_stages const& stages) {
    return run_batches(
        [&](graph_sink& sink) {
            while (architecture const* const a = next())
                sink(*a);
        },
        stages);
}

} // namespace igh
