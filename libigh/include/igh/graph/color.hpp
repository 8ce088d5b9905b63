#pragma once

#include <igh/error.hpp>
#include <igh/text/python_text.hpp>

#include <charconv>
#include <cmath>
#include <compare>
#include <concepts>
#include <cstdint>
#include <limits>
#include <memory>
#include <ostream>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>

namespace igh {

/// The color of a vertex: a 64-bit integer or a UTF-8 text. A vertex that stands for a labeled edge
/// has a third kind, which equals no integer and no text. The kinds sort in that order.
class color {
public:
    color() = default;

    template <std::integral Integer>
        requires(sizeof(Integer) <= sizeof(std::int64_t))
    color(Integer number) : number_(static_cast<std::int64_t>(+number)) {
        if constexpr (std::is_unsigned_v<Integer>) {
            if (number_ < 0)
                throw input_error("color " + std::to_string(number) + " is above 2^63 - 1");
        }
    }

    template <class Enum>
        requires std::is_enum_v<Enum>
    color(Enum constant) : color(static_cast<std::underlying_type_t<Enum>>(constant)) {}

    /// As in a file: a whole number is an integer, and any other is the shortest text that spells
    /// it.
    template <std::floating_point Number>
    color(Number number) {
        bool const is_whole = std::trunc(number) == number;
        if (is_whole && number >= -0x1p63 && number < 0x1p63) {
            number_ = static_cast<std::int64_t>(number);
            return;
        }
        std::array<char, std::numeric_limits<Number>::max_exponent10 + 12> text{};
        auto const end =
            is_whole ? std::to_chars(text.begin(), text.end(), number, std::chars_format::fixed)
                     : std::to_chars(text.begin(), text.end(), number);
        *this = std::isnan(number) ? color("nan") : color(std::string(text.data(), end.ptr));
    }

    color(std::string text) : rest_(new rest{false, true, std::move(text)}) {}
    color(std::string_view text) : color(std::string(text)) {}
    color(char const* text) : color(std::string(text)) {}

    color(color const& other) : number_(other.number_) {
        if (other.rest_) [[unlikely]]
            copy_rest(other);
    }
    color& operator=(color const& other) {
        number_ = other.number_;
        if (rest_ || other.rest_) [[unlikely]]
            copy_rest(other);
        return *this;
    }
    color(color&&) noexcept = default;
    color& operator=(color&&) noexcept = default;
    ~color() = default;

    /// The color of a vertex that stands for an edge with this label.
    static color of_edge(color label) {
        if (!label.rest_)
            label.rest_ = std::make_unique<rest>();
        label.rest_->on_edge = true;
        return label;
    }

    bool is_integer() const { return !rest_; }
    bool is_text() const { return rest_ && !rest_->on_edge; }
    bool is_edge() const { return rest_ && rest_->on_edge; }

    /// Each of these requires the kind that it names.
    std::int64_t integer() const { return number_; }
    std::string const& text() const { return rest_->text; }
    color edge_label() const { return rest_->has_text ? color(rest_->text) : color(number_); }

    friend bool operator==(color const& a, color const& b) { return (a <=> b) == 0; }
    friend std::strong_ordering operator<=>(color const& a, color const& b) {
        return a.rest_ || b.rest_ ? a.compare_rest(b) : a.number_ <=> b.number_;
    }

private:
    // Out of line, so that an integer color is small and quick to copy.
    struct rest {
        bool on_edge = false;
        bool has_text = false;
        std::string text;
    };

    [[gnu::noinline]] void copy_rest(color const& other) {
        if (rest_ && other.rest_)
            *rest_ = *other.rest_;
        else
            rest_ = other.rest_ ? std::make_unique<rest>(*other.rest_) : nullptr;
    }

    [[gnu::noinline]] std::strong_ordering compare_rest(color const& other) const {
        static rest const none{};
        rest const& a = rest_ ? *rest_ : none;
        rest const& b = other.rest_ ? *other.rest_ : none;
        return std::tie(a.on_edge, a.has_text, number_, a.text) <=>
               std::tie(b.on_edge, b.has_text, other.number_, b.text);
    }

    std::int64_t number_ = 0;
    std::unique_ptr<rest> rest_;
};

/// The colors that NAS-Bench-101 gives to the two ends of a cell.
inline constexpr int input_color = -1;
inline constexpr int output_color = -2;

/// The color as Python's `repr` writes it, which is how it enters a hash; an edge's is the tuple
/// `('edge', LABEL)`. Different colors give different texts, and none has a control character.
inline std::string repr(color const& c) {
    if (c.is_edge())
        return "('edge', " + repr(c.edge_label()) + ')';
    return c.is_integer() ? std::to_string(c.integer()) : detail::python_text(c.text());
}

inline std::ostream& operator<<(std::ostream& out, color const& c) {
    return out << repr(c);
}

} // namespace igh
