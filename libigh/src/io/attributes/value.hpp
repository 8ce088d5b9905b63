#pragma once

// How the value of an attribute becomes a color, and a color a value.

#include <igh/graph/color.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace igh::detail {

/// The color of a number in JSON's grammar, and nothing for any other text.
std::optional<color> color_of_numeral(std::string_view text);

/// For a numeral that std::from_chars finds out of range: whether it is too large, not too small.
bool is_too_large_for_a_double(std::string_view numeral);

/// A text as it is, and an integer in decimal.
std::string plain_text(color const& c);

struct attribute_value {
    color meaning;
    /// The text that was read as a number, if that number is usually spelled otherwise: "3.10".
    std::string spelling{};

    /// The empty text counts as no value.
    bool empty() const { return meaning.is_text() && meaning.text().empty(); }
    std::string written() const { return spelling.empty() ? plain_text(meaning) : spelling; }
};

/// For a text that has no type, as in DOT: a numeral is its number.
attribute_value untyped(std::string_view text);

/// The attribute with which igh's writers mark a label that would read back as another color.
inline constexpr std::string_view kind_attribute = "igh_kind";

struct spelled_color {
    color label;           ///< An integer or a text.
    std::string_view kind; ///< "", or "text" or "integer", each of which may come after "edge".
};

/// `as_text` is for a file whose labels are all declared to be texts.
spelled_color spell(color const& c, bool as_text = false);

/// The inverse of `spell`. A kind that `spell` does not give changes nothing.
attribute_value with_kind(attribute_value label, color const& kind);

} // namespace igh::detail
