#pragma once

#include "text_window.hpp"

namespace igh::io::detail {

/// Finds where JSON values start and end without parsing them, so that a file of any size can be
/// taken a record at a time, each with its line. Offsets are the window's. Where the brackets or
/// quotes are wrong it throws input_error.
class json_scanner {
public:
    struct member {
        std::size_t key; ///< At its opening quote.
        std::size_t key_end;
        std::size_t value;
    };

    explicit json_scanner(text_window& text) : text_(text) {}

    char at(std::size_t offset) {
        if (!text_.reaches(offset))
            throw input_error("the JSON is cut short");
        return text_.view()[offset];
    }

    std::string_view between(std::size_t first, std::size_t end) const {
        return text_.view().substr(first, end - first);
    }

    /// With its escapes as they are.
    std::string_view key_of(member const& m) const { return between(m.key + 1, m.key_end - 1); }

    std::size_t skip_blanks(std::size_t offset) {
        while (is_blank(at(offset)))
            ++offset;
        return offset;
    }

    std::size_t skip_value(std::size_t offset);

    /// Steps from an array's or object's opening bracket, or from the end of one of its items, to
    /// the next item. Returns false, with `offset` past the closing bracket, if there is none.
    bool next_item(std::size_t& offset, char closing, bool first);

    /// The member that starts here.
    member member_at(std::size_t offset);

    /// Calls `visit(member)` for each member of the object that starts here, until it returns
    /// false.
    template <class Visit>
    void for_each_member(std::size_t offset, Visit visit) {
        for (bool first = true; next_item(offset, '}', first); first = false) {
            member const m = member_at(offset);
            if (!visit(m))
                return;
            offset = skip_value(m.value);
        }
    }

private:
    std::size_t skip_string(std::size_t offset);

    text_window& text_;
};

/// Appends JSON without its white space.
void append_minified(std::string& out, std::string_view json);

/// The JSON with quotes around the numbers that a strict parser refuses or rounds: Python's NaN and
/// Infinity, and integers beyond 64 bits.
std::string with_odd_numbers_quoted(std::string_view json);

} // namespace igh::io::detail
