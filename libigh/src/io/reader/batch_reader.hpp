#pragma once

#include "intake.hpp"
#include "io/writer/verbatim/transcript.hpp"
#include "record_batch.hpp"

#include <igh/system/ordered_pipeline.hpp>

#include <atomic>

namespace igh::io::detail {

/// A job for a thread: records that have been parsed, or a piece of text that is to become some.
/// All but `batch` is for a piece; see read_ahead.hpp.
struct piece {
    record_batch batch;

    std::uint64_t start = 0; ///< In the file.
    std::string text;        ///< Empty if there is no further line to read ahead.
    bool is_whole = false;   ///< It was read without an error, and it ends where a record does.
    bool is_numbered_by_line = false;
    bool is_packed = false; ///< Then `packed` stands for `batch`.
    packed_batch packed;
    transcript copy{nullptr, false};
    intake::notes noted; ///< By its thread, in this piece and in earlier ones.
    std::shared_ptr<std::atomic<bool>> is_misled; ///< That of its piece_reader.
};

/// Has one pool of threads work on the records of a graph_reader, and delivers the results in
/// order.
///
/// The reader's handler gives each record to `add`, which gathers batches for the pool. While the
/// pool reads ahead, the few records that the reader parses itself are worked on at once instead.
class batch_reader {
public:
    struct stages {
        unsigned threads = 1;
        /// Runs on any thread, whose number it gets. A batch that was read ahead may be discarded
        /// afterwards, and its records do not yet have their numbers and labels.
        std::function<void(record_batch&, unsigned)> work;
        /// Runs on the reader's thread, in the order of the file.
        std::function<void(record_batch&)> deliver;

        /// Of each file, where reading ahead begins. A smaller file is not worth it.
        std::uint64_t first_byte = 1 << 15;
        std::size_t lines_in_a_piece = 256; ///< With their graphs, they fit a core's own cache.
    };

    explicit batch_reader(stages given) : how(std::move(given)) {}
    batch_reader(batch_reader const&) = delete;
    batch_reader& operator=(batch_reader const&) = delete;
    ~batch_reader();

    /// From now on the pool also reads ahead for this reader, which has to outlive it.
    void read_ahead_for(graph_reader& reader);

    void add(record& r);
    /// Delivers all that has been added.
    void finish();

    stages const how;

private:
    friend class read_ahead;

    ordered_pipeline<piece>& pool();
    void submit();
    void deliver(record_batch& batch);

    intake* intake_ = nullptr;
    record_batch open_;
    spelling_results results_;
    // While these are set, the pool's jobs are pieces of text.
    std::function<void(piece&, unsigned)> read_piece_;
    std::function<void(piece&)> take_piece_;
    std::optional<ordered_pipeline<piece>> pool_; // Last, so that its threads end first.
};

} // namespace igh::io::detail
