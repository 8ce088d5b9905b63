#include "batch_reader.hpp"

namespace igh::io::detail {

batch_reader::~batch_reader() {
    if (intake_ != nullptr)
        intake_->batches = nullptr;
}

void batch_reader::read_ahead_for(graph_reader& reader) {
    intake_ = reader.intake_.get();
    intake_->batches = this;
}

ordered_pipeline<piece>& batch_reader::pool() {
    if (!pool_)
        pool_.emplace(
            how.threads,
            [this](piece& job, unsigned thread) {
                read_piece_ ? read_piece_(job, thread) : how.work(job.batch, thread);
            },
            [this](piece& job) { take_piece_ ? take_piece_(job) : deliver(job.batch); });
    return *pool_;
}

void batch_reader::add(record& r) {
    constexpr std::size_t full_size = 1024;
    constexpr std::size_t full_weight = 32768;
    open_.add(r);
    if (open_.size == full_size || open_.weight > full_weight)
        submit();
}

void batch_reader::submit() {
    if (!read_piece_) {
        std::swap(pool().job().batch, open_);
        return pool().submit();
    }
    record_batch batch = std::exchange(open_, {});
    how.work(batch, 0);
    deliver(batch);
}

void batch_reader::deliver(record_batch& batch) {
    results_.fill(batch);
    how.deliver(batch);
    batch.clear();
}

void batch_reader::finish() {
    if (open_.size != 0)
        submit();
    if (pool_ && !read_piece_)
        pool_->finish();
}

} // namespace igh::io::detail
