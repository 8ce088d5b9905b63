#include "text_window.hpp"

#include <igh/io/read.hpp>

#include <algorithm>
#include <cassert>
#include <cstring>
#include <utility>

namespace igh::io::detail {

bool text_window::grow_to(std::size_t offset) {
    while (!ended_ && offset >= end_ - start_) {
        if (!failure_.empty() && lookers_ > 0)
            return false;
        throw_if_failed();
        std::size_t const chunk =
            std::clamp<std::size_t>(buffer_.size(), 4096, 131072); // Most files are small.
        if (end_ - start_ >= max_record_bytes)
            throw stream_error("a record is longer than the limit of 2 GiB");
        if (buffer_.size() < end_ + chunk + padding) {
            std::memmove(buffer_.data(), buffer_.data() + start_, end_ - start_);
            discarded_ += start_;
            end_ -= std::exchange(start_, 0);
            if (buffer_.size() < end_ + chunk + padding)
                buffer_.resize(end_ + end_ / 2 + chunk + padding);
        }
        try {
            std::size_t const got = bytes_(buffer_.data() + end_, chunk);
            end_ += got;
            ended_ = got == 0;
        } catch (input_error const& e) {
            failure_ = e.what();
        }
    }
    has_looked_past_the_end_ |= offset >= end_ - start_ && end_ != start_;
    return offset < end_ - start_;
}

std::size_t text_window::find(std::string_view text, std::size_t from, std::size_t limit) {
    while (from < limit && reaches(from + text.size() - 1)) {
        if (auto const found = view().find(text, from); found != npos)
            return found;
        from = view().size() - text.size() + 1;
    }
    return npos;
}

std::size_t text_window::line_end(std::size_t from, std::size_t limit) {
    while (from < limit && reaches(from)) {
        // In pieces, or a file whose lines end in CR alone would be searched anew for each line.
        std::string_view const piece =
            view().substr(from, std::min<std::size_t>(limit - from, 512));
        std::string_view const line = piece.substr(0, piece.find('\n'));
        std::size_t const length = std::min(line.find('\r'), line.size());
        from += length;
        if (length < piece.size())
            break;
    }
    return from;
}

std::size_t text_window::blank_line() {
    std::size_t end = 0;
    while (reaches(end) && (view()[end] == ' ' || view()[end] == '\t'))
        ++end;
    std::size_t const line_break = line_break_at(end);
    return line_break != 0 ? end + line_break : 0;
}

std::size_t text_window::line_at(std::size_t offset) const {
    std::string_view const before = view().substr(0, offset);
    std::size_t line = line_;
    for (auto i = before.find('\n'); i != npos; i = before.find('\n', i + 1))
        ++line;
    return line;
}

std::size_t text_window::column_at(std::size_t offset) const {
    std::size_t const newline = view().substr(0, offset).rfind('\n');
    std::uint64_t const first = newline != npos ? dropped() + newline + 1 : line_start_;
    std::uint64_t const lost = discarded_ - std::min(first, discarded_);
    std::string_view line(buffer_.data() + (first + lost - discarded_),
                          buffer_.data() + start_ + offset);
    line.remove_prefix(line.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
    return 1 + lost + static_cast<std::size_t>(std::ranges::count_if(line, [](char c) {
               return (c & 0xc0) != 0x80;
           }));
}

void text_window::drop(std::size_t bytes) {
    assert(bytes <= end_ - start_);
    std::string_view const gone = view().substr(0, bytes);
    for (auto i = gone.find('\n'); i != npos; i = gone.find('\n', i + 1)) {
        ++line_;
        line_start_ = dropped() + i + 1;
    }
    start_ += bytes;
}

bool text_window::drop_blanks() {
    while (reaches(0)) {
        if (char const c = view()[0]; c == ' ' || c == '\t') {
            if (indent_end_ != dropped() || indent_.size() > 4096)
                indent_.clear();
            indent_ += buffer_[start_++];
            indent_end_ = dropped();
        } else if (is_blank(c)) {
            if (buffer_[start_++] == '\n') {
                ++line_;
                line_start_ = dropped();
            }
        } else if (c == byte_order_mark[0] && has_at(0, byte_order_mark)) {
            start_ += byte_order_mark.size();
        } else {
            return true;
        }
    }
    return false;
}

void text_window::close_line() {
    drop_open_line();
    looking_ahead const scope(*this);
    drop(blank_line());
}

std::optional<std::string_view> text_window::next_line() {
    drop_open_line();
    if (!drop_blanks())
        return std::nullopt;
    open_line_ = line_end(0);
    while (is_blank(view()[open_line_ - 1]))
        --open_line_;
    return view().substr(0, open_line_);
}

} // namespace igh::io::detail
