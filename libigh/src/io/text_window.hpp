#pragma once

#include "decoding.hpp"

#include <igh/error.hpp>

#include <optional>
#include <vector>

namespace igh::io::detail {

inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

/// A failure of the whole stream, after which no further record can be tried.
class stream_error : public input_error {
public:
    using input_error::input_error;
};

/// The part of a stream that has been read and not yet dropped. Offsets count from its start.
class text_window {
public:
    /// Bytes past the end of `view()` that may be read.
    static constexpr std::size_t padding = 64;

    explicit text_window(byte_stream bytes) : bytes_(std::move(bytes)), buffer_(padding) {}

    /// Valid until the window grows.
    std::string_view view() const { return {buffer_.data() + start_, end_ - start_}; }

    /// Reads on until the window has this offset. Returns false if the stream ends first.
    bool reaches(std::size_t offset) { return offset < end_ - start_ || grow_to(offset); }

    std::string_view rest();
    void drop(std::size_t bytes);

    /// Drops white space and byte-order marks. Returns false if nothing else is left.
    bool drop_blanks();

    /// The next line that is not blank, trimmed. The next call drops it.
    std::optional<std::string_view> next_line();

    /// Counted from 1.
    std::size_t line_at(std::size_t offset = 0) const;

private:
    bool grow_to(std::size_t offset);

    byte_stream bytes_;
    std::vector<char> buffer_;
    std::size_t start_ = 0;
    std::size_t end_ = 0;
    std::size_t line_ = 1;
    std::size_t open_line_ = 0;
    bool ended_ = false;
};

inline bool is_blank(char c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

} // namespace igh::io::detail
