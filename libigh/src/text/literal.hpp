#pragma once

// Values as JSON or Python spells them, each with its place in the text. Nothing is evaluated.
//
// Space files, manifests and genotypes are read here and not by simdjson, which neither takes
// Python's calls nor gives places for errors.

#include <igh/error.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace igh::detail {

struct literal {
    enum class kind {
        number,
        text,
        word,   ///< Such as true, None or a variable.
        list,   ///< Or a tuple.
        object, ///< Its items have keys.
        call,   ///< Its items are the arguments, of which some may have keys.
    };

    kind type = kind::word;
    std::string text; ///< The numeral, the text, the word, or the function's name.
    std::vector<literal> items;
    std::string key;
    std::size_t offset = 0; ///< Of the key if there is one, and else of the value.

    /// The item with this key, or null.
    literal const* find(std::string_view name) const;

    /// For messages: "the text 'x'", "a list of 3 items".
    std::string shown() const;

    /// Throws literal_error with this value's place.
    [[noreturn]] void refuse(std::string const& cause) const;

    /// These refuse a value of another type, which they call `what`.
    std::string const& as_text(std::string const& what) const;
    std::size_t as_number(std::string const& what, std::size_t least, std::size_t most) const;
    std::span<literal const> as_list(std::string const& what) const;

    /// Refuses a value that is no object, or that has another key.
    void check_keys(std::string const& what, std::vector<std::string> const& known) const;
};

class literal_error : public input_error {
public:
    literal_error(std::string const& cause, std::size_t at) : input_error(cause), offset(at) {}

    std::size_t offset;
};

/// Reads the value at the start of the text, and sets `end` to where it stops. Comments and
/// trailing commas are allowed. Throws literal_error, with the text's size as the offset if the
/// value is not complete.
literal parse_leading_literal(std::string_view source, std::size_t& end);

/// The same for a text that holds nothing else.
literal parse_literal(std::string_view source);

/// The same for what `print` gives in Python. NumPy leaves out the commas of an array, and a dict
/// may have keys of any type. A text may have half of a surrogate pair, which gets the three bytes
/// that UTF-8 would give a character of that number.
literal parse_printed_literal(std::string_view source);

/// For a name that is not among the known ones: "; did you mean 'x'?" or "; choose from a, b".
std::string suggestion(std::string_view name, std::vector<std::string> const& known);

} // namespace igh::detail
