#pragma once

#include "text_window.hpp"

#include <igh/graph/color.hpp>

#include <charconv>

namespace igh::io::detail {

/// Nothing unless the whole text is a number in the type's range.
template <class Number>
std::optional<Number> number_in(std::string_view text) {
    Number number = 0;
    char const* const end = text.data() + text.size();
    auto const [stop, failure] = std::from_chars(text.data(), end, number);
    return failure == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

/// Whether the first word of a line is this letter. The line must not be empty.
inline bool is_of_kind(std::string_view line, char kind) {
    return line[0] == kind && (line.size() == 1 || is_blank(line[1]));
}

/// The words of a trimmed line, taken one at a time. `what` names a word in an error.
class number_list {
public:
    /// `called` names the line in an error.
    number_list(std::string_view line, char const* called) : rest_(line), called_(called) {}

    bool empty() const { return rest_.empty(); }

    std::string_view take_word(char const* what) {
        if (rest_.empty())
            throw input_error(std::string(called_) + " is cut short: " + what + " is missing");
        std::size_t length = 0;
        while (length < rest_.size() && !is_blank(rest_[length]))
            ++length;
        std::string_view const word = rest_.substr(0, length);
        while (length < rest_.size() && is_blank(rest_[length]))
            ++length;
        rest_.remove_prefix(length);
        return word;
    }

    template <class Integer>
    Integer take(char const* what) {
        std::string_view const word = take_word(what);
        if (auto const number = number_in<Integer>(word))
            return *number;
        throw input_error(std::string("expected ") + what + ", not " + repr(word.substr(0, 40)));
    }

private:
    std::string_view rest_;
    char const* called_;
};

} // namespace igh::io::detail
