#include "syntax.hpp"

#include <re2/re2.h>

namespace igh::io::detail {
namespace {

class validator {
public:
    explicit validator(std::string_view text) : text_(text) {}

    void value(std::size_t depth) {
        static RE2 const scalar(
            R"(-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|Infinity)|NaN|true|false|null)");
        char const c = peek();
        if (c == '"')
            return string();
        if ((c == '[' || c == '{') && depth < max_nesting)
            return items(c == '[' ? ']' : '}', depth);
        std::string_view const word =
            text_.substr(at_, text_.find_first_of(" \t\r\n,:[]{}\"", at_) - at_);
        if (!RE2::FullMatch({word.data(), word.size()}, scalar))
            fail(word.empty() ? "a value is missing" : repr(word.substr(0, 20)) + " is no value",
                 at_);
        at_ += word.size();
    }

private:
    [[noreturn]] static void fail(std::string const& cause, std::size_t offset) {
        throw syntax_error("the text is not valid JSON: " + cause, offset);
    }

    char peek() {
        at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
        return at_ < text_.size() ? text_[at_] : '\0';
    }

    void string() {
        static RE2 const escape(R"(\\(?:["\\/bfnrt]|u[[:xdigit:]]{4}))");
        for (++at_; at_ < text_.size() && text_[at_] != '"'; ++at_) {
            if (text_[at_] == '\n' || text_[at_] == '\r')
                throw syntax_error("the JSON is cut short inside a string", at_);
            if (static_cast<unsigned char>(text_[at_]) < ' ')
                fail("a control character in a string needs an escape", at_);
            if (text_[at_] != '\\')
                continue;
            if (!escape.Match({text_.data(), text_.size()}, at_, text_.size(), RE2::ANCHOR_START,
                              nullptr, 0))
                fail("the backslash starts no escape; write it twice", at_);
            ++at_;
        }
        ++at_;
    }

    void items(char closing, std::size_t depth) {
        ++at_;
        for (bool has_more = peek() != closing; has_more;) {
            if (closing == '}') {
                if (peek() != '"')
                    throw syntax_error(cause_of_a_bad_name(peek()), at_);
                string();
                if (peek() != ':')
                    fail("expected a colon", at_);
                ++at_;
            }
            value(depth + 1);
            std::size_t const end = at_;
            has_more = peek() == ',';
            if (!has_more && peek() != closing)
                throw syntax_error(missing_comma, end);
            if (std::size_t const comma = at_; has_more && (++at_, peek() == closing))
                throw syntax_error(trailing_comma, comma);
        }
        ++at_;
    }

    std::string_view text_;
    std::size_t at_ = 0;
};

} // namespace

char const* cause_of_a_bad_name(char first) {
    return first == '\'' ? "a name is in single quotes, as Python prints it; JSON needs double "
                           "ones, which json.dump writes"
                         : "expected a JSON name in double quotes";
}

std::optional<syntax_error> find_syntax_error(std::string_view text) {
    try {
        validator(text).value(0);
    } catch (syntax_error const& e) {
        if (e.offset < text.size())
            return e;
    }
    return std::nullopt;
}

void refuse_at(syntax_error const& fault, input_file& in) {
    in.move_to(in.text.line_at(fault.offset));
    throw input_error(std::string(fault.what()) + " (column " +
                      std::to_string(in.text.column_at(fault.offset)) + ')');
}

} // namespace igh::io::detail
