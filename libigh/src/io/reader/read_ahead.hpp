#pragma once

#include "input_file.hpp"

namespace igh::io::detail {

/// Lets all threads read a file whose records are, as a rule, lines.
///
/// The text ahead of the reader is cut into *pieces* of whole lines. A thread reads each piece as
/// if it were a file, with the format's own code, and does the caller's work on its graphs. That is
/// a guess, since a piece may start inside a record. The guess counts only if the reader arrives at
/// the piece's start between two records, and the piece has no error, nothing new to report, and no
/// record that was still open at its end.
/// Otherwise the reader reads that text itself. So the records, warnings and errors are always
/// those of one reader that goes from the first line to the last.
///
/// It does nothing unless the intake has `batches`, and nothing near the start of a file.
class read_ahead {
public:
    /// `read_piece` reads on to the end of the file that it is given, on any thread.
    read_ahead(input_file& in, std::function<void(input_file&)> read_piece);
    read_ahead(read_ahead const&) = delete;
    read_ahead& operator=(read_ahead const&) = delete;
    ~read_ahead();

    /// Call it between two records. It delivers the pieces that follow, and drops their text.
    void take_pieces() {
        if (in_.text.dropped() >= next_start_)
            catch_up();
    }

private:
    struct crew;

    void catch_up();

    input_file& in_;
    std::function<void(input_file&)> read_piece_;
    std::uint64_t next_start_; // In the file.
    std::unique_ptr<crew> crew_;
};

} // namespace igh::io::detail
