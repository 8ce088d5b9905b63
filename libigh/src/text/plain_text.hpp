#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace igh::detail {

/// Steps through text as programs print it, for the tuned paths of the readers. A step that finds
/// something else returns false, and the general parser then reads the text or says what is wrong.
class plain_text_cursor {
public:
    explicit plain_text_cursor(std::string_view text)
        : first_(text.data()), at_(first_), end_(first_ + text.size()) {}

    std::size_t offset() const { return static_cast<std::size_t>(at_ - first_); }

    bool take(char c) {
        if (at_ == end_ || *at_ != c)
            return false;
        ++at_;
        return true;
    }

    bool take(std::string_view text) {
        if (!std::string_view(at_, end_).starts_with(text))
            return false;
        at_ += text.size();
        return true;
    }

    /// Such as a comma, with the space that may follow it.
    bool take_separator(char c) { return take(c) && (take(' '), true); }

    bool take_digits() {
        char const* const first = at_;
        while (is_at_a_digit())
            ++at_;
        return at_ != first;
    }

    /// Up to nine digits. A zero stands alone, so the next step fails on 007.
    bool take_number(std::uint32_t& number) {
        if (!is_at_a_digit())
            return false;
        number = static_cast<std::uint32_t>(*at_++ - '0');
        while (is_at_a_digit() && number != 0 && number < 100'000'000)
            number = 10 * number + static_cast<std::uint32_t>(*at_++ - '0');
        return true;
    }

    /// Printable ASCII in quotes, without escapes, other quotes or angle brackets.
    bool take_quoted(char quote, std::string_view& text) {
        static constexpr auto is_plain = [] {
            std::array<bool, 256> table{};
            for (unsigned char c = ' '; c <= '~'; ++c)
                table.at(c) = std::string_view("\"'\\<>").find(static_cast<char>(c)) > 4;
            return table;
        }();
        if (!take(quote))
            return false;
        char const* last = at_;
        while (last != end_ && is_plain[static_cast<unsigned char>(*last)])
            ++last;
        text = {at_, last};
        at_ = last;
        return take(quote);
    }

    /// Square brackets, and between their commas what `take_item()` takes.
    template <class TakeItem>
    bool take_list(TakeItem take_item) {
        if (!take('['))
            return false;
        if (take(']'))
            return true;
        while (take_item())
            if (!take_separator(','))
                return take(']');
        return false;
    }

private:
    bool is_at_a_digit() const { return at_ != end_ && *at_ >= '0' && *at_ <= '9'; }

    char const* first_;
    char const* at_;
    char const* end_;
};

} // namespace igh::detail
