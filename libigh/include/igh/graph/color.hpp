#pragma once

#include <igh/error.hpp>

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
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

    color(std::string text);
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
    static color of_edge(color label);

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

    void copy_rest(color const& other);
    std::strong_ordering compare_rest(color const& other) const;

    std::int64_t number_ = 0;
    std::unique_ptr<rest> rest_;
};

/// The colors that NAS-Bench-101 gives to the two ends of a cell.
inline constexpr int input_color = -1;
inline constexpr int output_color = -2;

/// A whole number is an integer, whatever its type. Any other is the shortest text that spells it.
color color_of_number(double number);

/// The color as Python's `repr` writes it, which is how it enters a hash; an edge's is the tuple
/// `('edge', LABEL)`. Different colors give different texts, and none has a control character.
std::string repr(color const& c);

std::ostream& operator<<(std::ostream& out, color const& c);

} // namespace igh
