#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace igh {

/// `requested`, or for 0 the number of cores that this process may run on.
unsigned thread_count(unsigned requested);

namespace detail {

/// The scheduling behind ordered_pipeline: a ring of numbered slots.
class slot_ring {
public:
    slot_ring(unsigned threads, std::function<void(std::size_t, unsigned)> work,
              std::function<void(std::size_t)> deliver);
    slot_ring(slot_ring const&) = delete;
    slot_ring& operator=(slot_ring const&) = delete;
    ~slot_ring();

    static std::size_t slots(unsigned threads) {
        return threads <= 1 ? 1 : std::size_t{4} * threads;
    }

    /// Hands in the open slot, and returns the next one as soon as it is free.
    std::size_t submit();
    void finish();

private:
    struct state;
    std::unique_ptr<state> state_;
};

} // namespace detail

/// Works on jobs in parallel and delivers them in the order of submission, in bounded memory.
///
/// The caller fills `job()` and submits it. `work(job, worker)` runs on any of the threads, the
/// caller's among them, with `worker < threads`. `deliver(job)` runs on the caller's thread, inside
/// `submit` or `finish`, and an exception from `work` surfaces there in that job's turn. Job
/// objects are reused as `deliver` left them, so their buffers are allocated once.
template <class Job>
class ordered_pipeline {
public:
    template <class Work, class Deliver>
    ordered_pipeline(unsigned threads, Work const& work, Deliver const& deliver)
        : jobs_(detail::slot_ring::slots(threads)),
          ring_(
              threads,
              [this, work](std::size_t slot, unsigned worker) { work(jobs_[slot].job, worker); },
              [this, deliver](std::size_t slot) { deliver(jobs_[slot].job); }) {}

    Job& job() { return *open_; }
    void submit() { open_ = &jobs_[ring_.submit()].job; }

    /// Delivers every job submitted so far. Destruction abandons those not yet delivered. After an
    /// exception nothing more is delivered, and a call throws it again.
    void finish() { ring_.finish(); }

private:
    struct alignas(128) on_own_cache_lines {
        Job job;
    };

    std::vector<on_own_cache_lines> jobs_;
    Job* open_ = &jobs_.front().job;
    detail::slot_ring ring_;
};

} // namespace igh
