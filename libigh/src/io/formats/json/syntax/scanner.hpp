#pragma once

#include "io/reader/bytes/text_window.hpp"

#include <igh/io/read.hpp>

namespace igh::io::detail {

/// Finds where JSON values start and end without parsing them, so that a file of any size can be
/// taken a record at a time, each with its line. Offsets are the window's. Where the brackets or
/// quotes are wrong it throws syntax_error.
class json_scanner {
public:
    struct member {
        std::size_t key; ///< At its opening quote.
        std::size_t key_end;
        std::size_t value;
    };

    explicit json_scanner(text_window& text) : text_(text) {}

    static void check_nesting(std::size_t depth) {
        if (depth > max_nesting) [[unlikely]]
            refuse_nesting();
    }

    char at(std::size_t offset) {
        if (!text_.reaches(offset))
            refuse_the_end();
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

    /// Returns the offset past the value.
    std::size_t skip_value(std::size_t offset);

    /// Tells skip_value where a value ends, until the window's start moves. Without that, a record
    /// would be scanned once for each object around its graph. The offsets have to ascend.
    void note_end(std::size_t offset, std::size_t end);

    /// Drops the value at the start of the window, a piece at a time.
    void drop_value();

    /// Steps from an array's or object's opening bracket, or from the end of one of its items, to
    /// the next item. Returns false, with `offset` past the closing bracket, if there is none.
    bool next_item(std::size_t& offset, char closing, bool first);

    /// The member that starts here.
    member member_at(std::size_t offset);

    /// Whether a member of the object that starts here passes the test. It reads no further.
    template <class Test>
    bool any_member(std::size_t offset, Test test) {
        for (bool first = true; next_item(offset, '}', first); first = false) {
            member const m = member_at(offset);
            if (test(m))
                return true;
            offset = skip_value(m.value);
        }
        return false;
    }

    template <class Visit>
    void for_each_member(std::size_t offset, Visit visit) {
        any_member(offset, [&](member const& m) { return visit(m), false; });
    }

private:
    [[noreturn]] static void refuse_nesting();
    [[noreturn]] void refuse_the_end() const;
    std::size_t skip_string(std::size_t offset);

    /// Steps over the next bracket or string, or to the end of the window.
    std::size_t step(std::size_t offset, std::size_t& depth);

    text_window& text_;
    std::vector<std::pair<std::size_t, std::size_t>> ends_;
    std::uint64_t ends_are_from_ = 0;
};

/// Appends JSON without its white space.
void append_minified(std::string& out, std::string_view json);

/// Stands before the escape of a lone surrogate in what `made_strict` gives. It is a noncharacter.
inline constexpr std::string_view surrogate_mark = "\xef\xb7\x90";

/// Python writes some things that a strict parser refuses. This puts quotes around NaN, Infinity,
/// and numbers too large for 64 bits. A lone surrogate becomes the mark and its escape as a text.
std::string made_strict(std::string_view json);

} // namespace igh::io::detail
