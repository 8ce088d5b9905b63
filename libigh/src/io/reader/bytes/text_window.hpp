#pragma once

#include "decoding.hpp"

#include <igh/error.hpp>

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace igh::io::detail {

inline constexpr std::size_t npos = std::string_view::npos;
inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

inline bool is_blank(char c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

/// A failure of the whole stream, after which no further record can be tried.
class stream_error : public input_error {
public:
    using input_error::input_error;
};

/// These say that a whole text, or one JSON value, shows no sign of a graph. A folder passes over a
/// file that has only such errors.
class unknown_format : public stream_error {
public:
    using stream_error::stream_error;
};

class not_a_graph : public input_error {
public:
    using input_error::input_error;
};

/// A fault at an offset in the text that is being parsed.
class syntax_error : public input_error {
public:
    syntax_error(std::string const& cause, std::size_t at) : input_error(cause), offset(at) {}
    std::size_t offset;
};

/// The part of a stream that has been read and not yet dropped. Offsets count from its start.
class text_window {
public:
    /// Bytes past the end of `view()` that may be read.
    static constexpr std::size_t padding = 64;

    explicit text_window(byte_stream bytes) : bytes_(std::move(bytes)), buffer_(padding) {}

    /// Over a copy of the text.
    explicit text_window(std::string_view whole)
        : buffer_(whole.size() + padding),
          end_(whole.copy(buffer_.data(), whole.size())),
          ended_(true) {}

    /// Valid until the window grows.
    std::string_view view() const { return {buffer_.data() + start_, end_ - start_}; }

    /// Reads on until the window has this offset. Returns false if the stream ends first.
    bool reaches(std::size_t offset) { return offset < end_ - start_ || grow_to(offset); }

    /// Whether a reader has asked for more than the stream has, while some text was still in the
    /// window. So the end of the stream may have decided how that text was read.
    bool has_looked_past_the_end() const { return has_looked_past_the_end_; }

    /// While one of these lives, a failure of the stream looks like its end. The failure is thrown
    /// when a reader gets there later, so a look ahead does not lose the records before it.
    class looking_ahead {
    public:
        explicit looking_ahead(text_window& text) : text_(text) { ++text_.lookers_; }
        looking_ahead(looking_ahead const&) = delete;
        looking_ahead& operator=(looking_ahead const&) = delete;
        ~looking_ahead() { --text_.lookers_; }

    private:
        text_window& text_;
    };

    /// `reaches`, as such a look. Unless the text `is_needed`, the look is only a precaution.
    void look_ahead(std::size_t offset, bool is_needed = false) {
        looking_ahead const scope(*this);
        bool const had_looked = has_looked_past_the_end_;
        reaches(offset);
        has_looked_past_the_end_ &= had_looked || is_needed;
    }

    /// Throws the failure that a look ahead has met, if there is one.
    void throw_if_failed() const {
        if (!failure_.empty())
            throw stream_error(failure_);
    }

    /// Whether the stream has this text at this offset.
    bool has_at(std::size_t offset, std::string_view text) {
        return reaches(offset + text.size() - 1) && view().substr(offset).starts_with(text);
    }

    /// Reads on until it finds the text. Returns npos if the stream ends first, or the window has
    /// grown to `limit`.
    std::size_t find(std::string_view text, std::size_t from, std::size_t limit = npos);

    /// The offset of the next CR or LF, or of the stream's end, but no more than `limit`.
    std::size_t line_end(std::size_t from, std::size_t limit = npos);

    /// The offset of the next character that is not blank, or of the stream's end.
    std::size_t skip_blanks(std::size_t offset) {
        while (reaches(offset) && is_blank(view()[offset]))
            ++offset;
        return offset;
    }

    /// The length of the line break at this offset: 2 for CRLF, 1 for CR or LF, and else 0.
    std::size_t line_break_at(std::size_t offset) {
        char const c = reaches(offset) ? view()[offset] : ' ';
        return c == '\r' && has_at(offset + 1, "\n") ? 2 : c == '\r' || c == '\n' ? 1 : 0;
    }

    void drop(std::size_t bytes);

    /// The same for data that has no lines.
    void drop_bytes(std::size_t bytes) { start_ += bytes; }

    /// The number of bytes before the window.
    std::uint64_t dropped() const { return discarded_ + start_; }

    /// The length of the line at the window's start with its line break, if it is blank, and else
    /// 0.
    std::size_t blank_line();

    /// The line at which the stream has failed, if this is its message, and else the window's
    /// first.
    std::size_t line_of_failure(std::string_view message) const {
        return line_at(message == failure_ ? view().size() : 0);
    }

    /// Drops white space and byte-order marks. Returns false if nothing else is left.
    bool drop_blanks();

    /// The spaces and tabs that were dropped last, if nothing else has been dropped since.
    std::string indent() const { return indent_end_ == dropped() ? indent_ : std::string(); }

    /// The next line that is not blank, trimmed. The next call drops it.
    std::optional<std::string_view> next_line();

    /// Drops the line that `next_line` gave, if there is one.
    void drop_open_line() { start_ += std::exchange(open_line_, 0); }

    /// The same, and then the rest of the present line if that is blank.
    void close_line();

    /// Counted from 1.
    std::size_t line_at(std::size_t offset = 0) const;
    /// Counted from 1, in characters. Of a long line, the part that is no longer buffered counts in
    /// bytes.
    std::size_t column_at(std::size_t offset) const;

private:
    bool grow_to(std::size_t offset);

    byte_stream bytes_;
    std::vector<char> buffer_;
    std::uint64_t discarded_ = 0;
    std::size_t start_ = 0;
    std::size_t end_ = 0;
    std::size_t line_ = 1;
    std::uint64_t line_start_ = 0; // Of that line, in the stream.
    std::size_t open_line_ = 0;
    std::string indent_;
    std::uint64_t indent_end_ = 0;
    bool ended_ = false;
    bool has_looked_past_the_end_ = false;
    unsigned lookers_ = 0;
    std::string failure_;
};

/// Whether a line is a comment, as scripts and data files mark them.
inline bool is_comment(std::string_view line) {
    return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

/// Without white space at either end.
inline std::string_view trimmed(std::string_view text) {
    while (!text.empty() && is_blank(text.back()))
        text.remove_suffix(1);
    while (!text.empty() && is_blank(text.front()))
        text.remove_prefix(1);
    return text;
}

} // namespace igh::io::detail
