#pragma once

#include "text_window.hpp"

#include <igh/graph/color.hpp>

#include <charconv>

namespace igh::io::detail {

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
        Integer number = 0;
        if (auto const [stop, failure] =
                std::from_chars(word.data(), word.data() + word.size(), number);
            failure != std::errc() || stop != word.data() + word.size())
            throw input_error(std::string("expected ") + what + ", not " +
                              repr(word.substr(0, 40)));
        return number;
    }

private:
    std::string_view rest_;
    char const* called_;
};

} // namespace igh::io::detail
