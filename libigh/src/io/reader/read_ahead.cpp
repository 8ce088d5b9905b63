#include "read_ahead.hpp"

#include "batch_reader.hpp"
#include "system/tuned_paths.hpp"

#include <atomic>

namespace igh::io::detail {
namespace {

constexpr std::uint64_t never = ~std::uint64_t{0};

/// A piece of long lines ends once it has this much.
constexpr std::size_t enough_bytes = 1 << 16;

/// These bound the memory. A short line of sparse6 can ask for millions of vertices.
constexpr std::size_t longest_line = 1 << 20;
constexpr std::size_t most_weight = 1 << 20;

/// Reading ahead ends once the pieces that were discarded outnumber the others by this many.
constexpr int most_waste = 8;

/// One thread's state, which lasts from piece to piece and so stays in its core's cache.
struct piece_reader {
    explicit piece_reader(intake const& main)
        : own(main.options, {[this](record& r) { add(r); }, [](std::string const&) {}}),
          copy(nullptr, main.copy != nullptr && main.copy->adds_hash()) {
        own.copy = main.copy != nullptr ? &copy : nullptr;
    }

    void add(record& r) {
        batch.add(r);
        if (batch.weight > most_weight)
            throw input_error("the piece is too large");
    }

    void hand_in(piece& p) {
        results.fill(batch);
        p.is_packed = batch.values_suffice && batch.failures.empty() && batch.keys.empty();
        p.is_packed ? p.packed.pack(batch) : std::swap(p.batch, batch);
        p.copy.clear();
        p.copy.append(copy);
        p.noted = own.noted;
        p.is_misled = is_misled;
        batch.clear();
        copy.clear();
    }

    intake own;
    transcript copy;
    record_batch batch;
    spelling_results results;
    /// It has read a piece that started inside a record. It would mark texts as repeats that the
    /// caller has never seen, so its later pieces are void and it is replaced.
    std::shared_ptr<std::atomic<bool>> is_misled = std::make_shared<std::atomic<bool>>(false);
};

} // namespace

/// Has the batch_reader's pool for as long as it lives.
struct read_ahead::crew {
    explicit crew(read_ahead const& owner)
        : in(owner.in_),
          batches(*in.intake_.batches),
          read_piece(owner.read_piece_),
          readers(batches.how.threads) {
        batches.finish();
        batches.read_piece_ = [this](piece& p, unsigned thread) { read(p, thread); };
        batches.take_piece_ = [this](piece& p) {
            std::swap(p, next);
            has_next = true;
        };
    }
    crew(crew const&) = delete;
    crew& operator=(crew const&) = delete;

    ~crew() {
        batches.pool_.reset(); // That abandons the pieces which are left.
        batches.read_piece_ = nullptr;
        batches.take_piece_ = nullptr;
    }

    void cut(piece& p) {
        text_window::looking_ahead const scope(in.text);
        p.start = std::max(cut_end, in.text.dropped());
        std::size_t const first = p.start - in.text.dropped();
        std::size_t end = first;
        std::size_t const most_lines = batches.how.lines_in_a_piece;
        for (std::size_t lines = 0; lines < most_lines && end - first < enough_bytes; ++lines) {
            std::size_t const line_feed = in.text.find("\n", end, end + longest_line);
            if (line_feed == std::string::npos)
                break;
            end = line_feed + 1;
        }
        p.text = in.text.view().substr(first, end - first);
        cut_end = p.start + p.text.size();
    }

    void read(piece& p, unsigned thread) {
        std::unique_ptr<piece_reader>& reader = readers[thread];
        if (!reader || *reader->is_misled)
            reader = std::make_unique<piece_reader>(in.intake_);
        input_file file(reader->own, nullptr, in.name());
        file.text = text_window(std::string_view(p.text));
        file.has_final_numbers_ = false;
        try {
            read_piece(file);
            batches.how.work(reader->batch, thread);
            p.is_whole = !reader->own.has_waiting() && !file.text.has_looked_past_the_end();
        } catch (error const&) {
            p.is_whole = false;
        }
        if (!p.is_whole)
            return reader.reset(); // It has numbered texts that got no result.
        p.is_numbered_by_line = file.is_numbered_by_line_;
        reader->hand_in(p);
    }

    void fetch_next() {
        for (has_next = false; !has_next; batches.pool().submit())
            cut(batches.pool().job());
    }

    bool next_counts() const {
        return next.is_whole && !*next.is_misled && !in.intake_.has_waiting() &&
               in.intake_.noted.includes(next.noted);
    }

    void deliver_next() {
        if (next.is_packed)
            next.packed.unpack(unpacked);
        record_batch& batch = next.is_packed ? unpacked : next.batch;
        std::size_t const before = next.is_numbered_by_line ? in.text.line_at() - 1 : in.number_;
        for (record& r : std::span(batch.records).first(batch.size)) {
            r.file = in.index_;
            r.number += before;
            r.serial += in.copy() != nullptr ? in.copy()->records() : 0;
            if (r.label.empty())
                in.label_by_number(r);
        }
        in.number_ += batch.size;
        if (in.copy() != nullptr) {
            in.copy()->append(next.copy);
            in.last_serial_ = in.copy()->records();
        }
        in.text.drop(next.text.size());
        note_run(tuned_path::read_ahead, batch.size);
        batches.finish();
        batches.how.deliver(batch);
    }

    input_file& in;
    batch_reader& batches;
    std::function<void(input_file&)> const& read_piece;
    std::vector<std::unique_ptr<piece_reader>> readers;
    std::uint64_t cut_end = 0;
    piece next;
    bool has_next = false;
    record_batch unpacked;
    int waste = 0;
};

read_ahead::read_ahead(input_file& in, std::function<void(input_file&)> read_piece)
    : in_(in),
      read_piece_(std::move(read_piece)),
      next_start_(in.intake_.batches != nullptr ? in.intake_.batches->how.first_byte : never) {}

read_ahead::~read_ahead() = default;

void read_ahead::catch_up() {
    if (!crew_) {
        crew_ = std::make_unique<crew>(*this);
        crew_->fetch_next();
    }
    for (crew& c = *crew_; c.next.start <= in_.text.dropped(); c.fetch_next()) {
        bool const was_void = c.next.is_whole && *c.next.is_misled;
        if (c.next.is_whole && c.next.start != in_.text.dropped())
            *c.next.is_misled = true;
        bool const counts = c.next_counts();
        c.waste = counts ? std::max(c.waste - 1, 0) : c.waste + (was_void ? 0 : 1);
        if (c.next.text.empty() || c.waste == most_waste) {
            next_start_ = never;
            return crew_.reset();
        }
        if (counts)
            c.deliver_next();
    }
    next_start_ = crew_->next.start;
}

} // namespace igh::io::detail
