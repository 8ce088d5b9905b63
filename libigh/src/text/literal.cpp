#include "literal.hpp"

#include <igh/text/python_text.hpp>
#include <igh/text/utf8.hpp>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <set>
#include <utility>

namespace igh::detail {
namespace {

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_in_a_word(char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '.';
}

class literal_parser {
    using enum literal::kind;

public:
    explicit literal_parser(std::string_view source, bool is_printed = false)
        : source_(source), is_printed_(is_printed) {}

    std::size_t offset() const { return at_; }

    /// The next character that is no white space and in no comment, or 0 at the end.
    char peek() {
        for (; at_ < source_.size(); ++at_) {
            char const c = source_[at_];
            if (c == '#' || source_.substr(at_).starts_with("//"))
                at_ = std::min(source_.find_first_of("\r\n", at_), source_.size()) - 1;
            else if (source_.substr(at_).starts_with("\xc2\xa0")) // A web page's no-break space.
                ++at_;
            else if (c != ' ' && c != '\n' && c != '\r' && c != '\t' && c != '\\')
                return c;
        }
        return '\0';
    }

    [[noreturn]] void expected(std::string const& what) const {
        std::string_view const rest = source_.substr(at_, 20);
        throw literal_error("expected " + what + ", not " +
                                (rest.empty()
                                     ? "the end of the text"
                                     : python_text(rest.substr(0, rest.find_first_of("\r\n")))),
                            at_);
    }

    literal value(unsigned depth) {
        char const c = peek();
        literal v{.offset = at_};
        if (unsigned const deepest = is_printed_ ? 256 : 32; depth == deepest)
            v.refuse("the brackets are nested more than " + std::to_string(deepest) + " deep");
        if (c == '[' || c == '(' || c == '{') {
            v.type = c == '{' ? object : list;
            items(v, c == '[' ? ']' : c == '(' ? ')' : '}', depth);
            return v;
        }
        std::size_t const first = at_;
        at_ += c == '-' ? 1 : 0;
        auto const takes_a_sign = [&] { // As in 1e-08.
            return is_printed_ ||
                   (at_ > first && source_[at_ - 1] == 'e' && (c == '-' || is_digit(c)));
        };
        while (at_ < source_.size() &&
               (is_in_a_word(source_[at_]) ||
                ((source_[at_] == '-' || source_[at_] == '+') && takes_a_sign())))
            ++at_;
        v.text = source_.substr(first, at_ - first);
        char const next = at_ < source_.size() ? source_[at_] : '\0';
        if ((next == '"' || next == '\'') && (v.text.empty() || v.text == "u")) {
            v.type = text;
            v.text = quoted();
        } else if (v.text.empty()) {
            expected("a value");
        } else if (c == '-' || is_digit(c)) {
            v.type = number;
        } else if (peek() == '(') {
            v.type = call;
            items(v, ')', depth);
            // NumPy 2 prints its numbers and texts as np.int64(3) and np.str_('x').
            if ((v.text.starts_with("np.int") || v.text == "np.str_") && v.items.size() == 1)
                return std::move(v.items[0]);
        }
        return v;
    }

    literal whole() {
        literal found = value(0);
        if (peek(); at_ != source_.size())
            expected("the end of the text");
        return found;
    }

private:
    void items(literal& parent, char closing, unsigned depth) {
        std::set<std::string> keys;
        for (++at_; peek() != closing;) {
            literal item = value(depth + 1);
            std::size_t const key_end = at_;
            if (parent.type == object || (parent.type == call && peek() == '=')) {
                if (item.type != (parent.type == object ? text : word) && !is_printed_)
                    item.refuse("a key should be " +
                                std::string(parent.type == object ? "a text in quotes" : "a name") +
                                ", not " + item.shown());
                if (parent.type == object && peek() != ':')
                    expected("':'");
                if (!is_printed_ && !keys.insert(item.text).second)
                    item.refuse("the key " + python_text(item.text) + " is given twice");
                ++at_;
                literal keyed = value(depth + 1);
                keyed.key = item.items.empty()
                                ? std::move(item.text)
                                : std::string(source_.substr(item.offset, key_end - item.offset));
                keyed.offset = item.offset;
                item = std::move(keyed);
            }
            parent.items.push_back(std::move(item));
            if (peek() == ',')
                ++at_;
            else if (peek() != closing && !is_printed_)
                expected(std::string("',' or '") + closing + '\'');
        }
        ++at_;
    }

    std::string quoted() {
        std::size_t const first = at_;
        std::string result;
        for (char const quote = source_[at_++];;) {
            if (at_ == source_.size() || source_[at_] == '\n')
                throw literal_error("the quote is not closed", at_ == source_.size() ? at_ : first);
            if (source_[at_] == quote)
                break;
            if (source_[at_] == '\\') {
                append_utf8(result, escaped());
                continue;
            }
            code_point const c = first_code_point(source_.substr(at_));
            if (!c.is_valid())
                throw literal_error("the text is not UTF-8", at_);
            result += source_.substr(at_, c.length);
            at_ += c.length;
        }
        ++at_;
        return result;
    }

    char32_t escaped() {
        std::size_t const first = at_;
        char32_t c = escaped_unit();
        if (std::size_t const next = at_;
            c >= 0xd800 && c < 0xdc00 && source_.substr(at_).starts_with("\\u")) {
            if (char32_t const low = escaped_unit(); low >= 0xdc00 && low < 0xe000)
                c = 0x10000 + ((c - 0xd800) << 10) + (low - 0xdc00);
            else
                at_ = next;
        }
        if ((c >= 0xd800 && c < 0xe000 && !is_printed_) || c > 0x10ffff)
            throw literal_error("the escape stands for no character", first);
        return c;
    }

    char32_t escaped_unit() {
        char const c = ++at_ < source_.size() ? source_[at_] : '\0';
        if (auto const simple = std::string_view("\"'\\/bfnrt").find(c);
            simple != std::string::npos) {
            ++at_;
            return static_cast<char32_t>("\"'\\/\b\f\n\r\t"[simple]);
        }
        std::size_t const length = c == 'x' ? 2 : c == 'u' ? 4 : c == 'U' ? 8 : 0;
        std::string_view const digits = length == 0 ? "" : source_.substr(at_ + 1, length);
        std::uint32_t unit = 0;
        if (length == 0 ||
            std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16).ptr -
                    digits.data() !=
                static_cast<std::ptrdiff_t>(length))
            expected("an escape such as \\n or \\u00e9 after the backslash");
        at_ += 1 + length;
        return unit;
    }

    std::string_view source_;
    bool is_printed_;
    std::size_t at_ = 0;
};

/// The fewest letters to add, remove, change or swap.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    auto above = row;
    for (std::size_t i = 0; i < a.size(); ++i) {
        auto const two_above = std::exchange(above, row);
        row[0] = i + 1;
        for (std::size_t j = 0; j < b.size(); ++j) {
            row[j + 1] =
                std::min({row[j] + 1, above[j + 1] + 1, above[j] + (a[i] == b[j] ? 0 : 1)});
            if (i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j])
                row[j + 1] = std::min(row[j + 1], two_above[j - 1] + 1);
        }
    }
    return row.back();
}

} // namespace

literal const* literal::find(std::string_view name) const {
    auto const found = std::ranges::find(items, name, &literal::key);
    return found == items.end() ? nullptr : &*found;
}

std::string literal::shown() const {
    std::string start = text.substr(0, 40);
    switch (type) {
    case kind::text:
        return "the text " + python_text(start);
    case kind::list:
        return "a list of " + std::to_string(items.size()) +
               (items.size() == 1 ? " item" : " items");
    case kind::object:
        return "an object";
    case kind::call:
        return "a call of " + start;
    default:
        return start;
    }
}

void literal::refuse(std::string const& cause) const {
    throw literal_error(cause, offset);
}

std::string const& literal::as_text(std::string const& what) const {
    if (type != kind::text || text.empty())
        refuse(what + " should be a name in quotes, not " + shown());
    return text;
}

std::size_t literal::as_number(std::string const& what, std::size_t least, std::size_t most) const {
    std::size_t value = 0;
    auto const [stop, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    std::string_view const rest(stop, text.data() + text.size());
    if (type != kind::number || failure != std::errc() || !(rest.empty() || rest == ".0") ||
        value < least || value > most)
        refuse(what + " should be " +
               (least == most ? std::to_string(least)
                              : "a whole number from " + std::to_string(least) + " to " +
                                    std::to_string(most)) +
               ", not " + shown());
    return value;
}

std::span<literal const> literal::as_list(std::string const& what) const {
    if (type != kind::list)
        refuse(what + " should be a list, not " + shown());
    return items;
}

void literal::check_keys(std::string const& what, std::vector<std::string> const& known) const {
    if (type != kind::object)
        refuse(what + " should be an object, not " + shown());
    for (literal const& item : items)
        if (std::ranges::count(known, item.key) == 0)
            item.refuse(what + " has no key " + python_text(item.key) +
                        suggestion(item.key, known));
}

literal parse_leading_literal(std::string_view source, std::size_t& end) {
    literal_parser parser(source);
    literal value = parser.value(0);
    end = parser.offset();
    return value;
}

literal parse_literal(std::string_view source) {
    return literal_parser(source).whole();
}

literal parse_printed_literal(std::string_view source) {
    return literal_parser(source, true).whole();
}

std::string suggestion(std::string_view name, std::vector<std::string> const& known) {
    if (known.empty())
        return "; there is none to choose from";
    auto const distance = [&](std::string_view other) {
        return edit_distance(name.substr(0, 200), other.substr(0, 200));
    };
    auto const nearest = std::ranges::min_element(known, {}, distance);
    if (distance(*nearest) <= std::max<std::size_t>(2, nearest->size() / 2))
        return "; did you mean " + python_text(*nearest) + '?';
    std::string choices = "; choose from " + python_text(known[0]);
    for (std::size_t i = 1; i < std::min<std::size_t>(known.size(), 20); ++i)
        choices += ", " + python_text(known[i]);
    return known.size() > 20 ? choices + ", ..." : choices;
}

} // namespace igh::detail
