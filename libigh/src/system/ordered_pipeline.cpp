#include "interruption.hpp"

#include <igh/system/ordered_pipeline.hpp>

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <cassert>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

namespace igh {

unsigned thread_count(unsigned requested) {
    if (requested != 0)
        return requested;
#ifdef __linux__
    // A batch system grants a job some of the machine's cores.
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

namespace detail {

struct slot_ring::state {
    struct outcome {
        bool done = false;
        std::exception_ptr failure;
    };

    std::function<void(std::size_t, unsigned)> work;
    std::function<void(std::size_t)> deliver;
    std::vector<outcome> outcomes;
    std::vector<std::thread> workers;

    std::mutex mutex;
    std::condition_variable job_waits;
    std::condition_variable job_done;
    std::size_t delivered = 0; // delivered <= started <= submitted
    std::size_t started = 0;
    std::size_t submitted = 0;
    std::atomic<bool> stopping = false;

    ~state() {
        {
            std::scoped_lock const lock(mutex);
            stopping = true;
        }
        job_waits.notify_all();
        for (auto& worker : workers)
            worker.join();
    }

    void work_on_next(std::unique_lock<std::mutex>& lock, unsigned worker) {
        assert(delivered <= started && started < submitted &&
               submitted - delivered <= outcomes.size());
        std::size_t const slot = started++ % outcomes.size();
        std::exception_ptr failure;
        lock.unlock();
        try {
            work(slot, worker);
        } catch (interrupted const&) {
            if (worker == 0) // The caller does not wait for this job's turn.
                throw;
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        outcomes[slot] = {true, failure};
    }

    void serve(unsigned worker) {
        // Once the pipeline is abandoned, nobody waits for the job at hand.
        thread_local state const* served = nullptr;
        served = this;
        own_interruption_hook = [] {
            if (served->stopping)
                throw interrupted();
        };
        std::unique_lock lock(mutex);
        while (true) {
            job_waits.wait(lock, [&] { return stopping || started < submitted; });
            if (stopping)
                return;
            work_on_next(lock, worker);
            job_done.notify_one();
        }
    }

    /// Delivers jobs, and works on others meanwhile, until at most `allowed` are outstanding.
    void drain(std::unique_lock<std::mutex>& lock, std::size_t allowed) {
        while (submitted - delivered > allowed) {
            std::size_t const slot = delivered % outcomes.size();
            if (outcomes[slot].done) {
                if (outcomes[slot].failure)
                    std::rethrow_exception(outcomes[slot].failure);
                outcomes[slot].done = false;
                lock.unlock();
                try {
                    deliver(slot);
                } catch (...) {
                    outcomes[slot] = {true, std::current_exception()};
                    throw;
                }
                lock.lock();
                ++delivered;
            } else if (started < submitted) {
                work_on_next(lock, 0);
            } else if (job_done.wait_for(lock, std::chrono::milliseconds(50)) ==
                       std::cv_status::timeout) {
                lock.unlock();
                check_interruption();
                lock.lock();
            }
        }
    }
};

slot_ring::slot_ring(unsigned threads, std::function<void(std::size_t, unsigned)> work,
                     std::function<void(std::size_t)> deliver)
    : state_(std::make_unique<state>()) {
    state_->work = std::move(work);
    state_->deliver = std::move(deliver);
    state_->outcomes.resize(slots(threads));
    for (unsigned worker = 1; worker < threads; ++worker)
        state_->workers.emplace_back(&state::serve, state_.get(), worker);
}

slot_ring::~slot_ring() = default;

std::size_t slot_ring::submit() {
    std::unique_lock lock(state_->mutex);
    ++state_->submitted;
    state_->job_waits.notify_one();
    state_->drain(lock, state_->outcomes.size() - 1);
    return state_->submitted % state_->outcomes.size();
}

void slot_ring::finish() {
    std::unique_lock lock(state_->mutex);
    state_->drain(lock, 0);
}

} // namespace detail
} // namespace igh
