#pragma once

#include "container_writer.hpp"
#include "io/reader/bytes/decoding.hpp"

#include <cstdint>
#include <vector>

namespace igh::io::detail {

/// Where a hash goes into a record's text, and how it is quoted there.
struct hash_slot {
    std::size_t offset = std::string::npos; ///< npos if the record has no place for one.
    char delimiter = 0;                     ///< A table's; 0 is for a JSON string.
};

/// The text that has been read and whose records have not been decided on. Readers add to its end,
/// and a verbatim_writer takes from its start.
class transcript {
public:
    transcript(std::function<void(std::string_view)> write, bool adds_hash)
        : adds_hash_(adds_hash), out_(std::move(write)) {}

    bool adds_hash() const { return adds_hash_; }
    void name_lists(named_lists names) { out_.names = std::move(names); }

    /// The output has the encoding of the first text, and its byte-order mark.
    void begin_text(text_encoding const& encoding);

    /// Says what a file is like, such as "JSON" or "a table with the header a,b". Returns whether
    /// it is the first. Throws input_error if it is unlike the first.
    bool begin_file(std::string const& kind);

    /// What stands between records and is always written: a title, a comment, a blank line.
    void add_filler(std::string_view text) { add({step::filler}, {}, text); }

    /// Whole lines that are always written.
    void add_lines(std::string_view text) { add({step::lines}, {}, text); }

    /// In a JSON container, `glue` is what stands between the item before and this one.
    void add_record(std::string_view glue, std::string_view text, hash_slot slot = {}) {
        ++records_;
        add({step::record, slot}, glue, text);
    }

    /// A record that is no text, and needs no line break after it.
    void add_binary_record(std::string_view bytes) {
        ++records_;
        add({step::binary}, {}, bytes);
    }

    /// `text` ends with the opening bracket, and may start with the container's key.
    void open(std::string_view glue, std::string_view text) { add({step::open}, glue, text); }
    void close(std::string_view text) { add({step::close}, {}, text); }

    /// A member that holds no graph. Its value starts at `value`.
    void add_other(std::string_view glue, std::string_view text, std::size_t value) {
        add({step::other, {value}}, glue, text);
    }

    /// Adds all that another transcript has got, in which nothing has been decided.
    void append(transcript const& other);
    void clear();

    /// The number of the last record that was added, counted from 1.
    std::uint64_t records() const { return records_; }

    /// Writes all up to this record, of the records only this one, and only if it has a `hash`.
    void decide(std::uint64_t record, std::optional<std::string_view> hash);
    void finish();

private:
    enum class step { file, filler, lines, record, binary, open, close, other };

    struct entry {
        step kind;
        hash_slot slot{};
        std::size_t glue_size = 0;
        std::size_t text_size = 0;
    };

    void add(entry e, std::string_view glue, std::string_view text);
    void forget_taken();
    void take_next(std::optional<std::string_view> hash);

    bool adds_hash_;
    container_writer out_;
    std::string kind_;
    bool has_a_text_ = false;
    std::vector<entry> entries_;
    std::size_t taken_entries_ = 0;
    std::string texts_;
    std::size_t taken_bytes_ = 0;
    std::uint64_t records_ = 0;
    std::uint64_t decided_ = 0;
};

} // namespace igh::io::detail
