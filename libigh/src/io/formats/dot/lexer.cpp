#include "lexer.hpp"

#include <strings.h>

#include <algorithm>
#include <array>

namespace igh::io::detail::dot {
namespace {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// Every byte beyond ASCII is a letter.
constexpr bool is_letter(char c) {
    return ((c | 32) >= 'a' && (c | 32) <= 'z') || c == '_' || (c & 0x80) != 0;
}

template <class Test>
constexpr std::array<bool, 256> table_of(Test test) {
    std::array<bool, 256> table{};
    for (std::size_t c = 0; c < table.size(); ++c)
        table[c] = test(static_cast<char>(c));
    return table;
}

constexpr auto continues_word = table_of([](char c) { return is_letter(c) || is_digit(c); });
constexpr auto shapes_extent =
    table_of([](char c) { return std::string_view("{}\"<#/").find(c) != npos; });

/// The offset past the string that opens at `first`, or npos. `has(offset)` makes sure that
/// `text()` reaches so far.
template <class Has, class Text>
std::size_t end_of_string(std::size_t first, Has has, Text text) {
    if (text()[first] == '"') {
        for (std::size_t i = first + 1; has(i); i += text()[i] == '\\' ? 2 : 1)
            if (text()[i] == '"')
                return i + 1;
        return npos;
    }
    for (std::size_t i = first, open = 0; has(i); ++i) {
        open += text()[i] == '<' ? 1 : 0;
        if (text()[i] == '>' && --open == 0)
            return i + 1;
    }
    return npos;
}

/// The offset past the comment that opens here: `first` if none does, and npos if it has no end.
std::size_t end_of_comment(text_window& text, std::size_t first) {
    if (text.has_at(first, "/*")) {
        std::size_t const closing = text.find("*/", first + 2);
        return closing == npos ? npos : closing + 2;
    }
    if (!text.has_at(first, "#") && !text.has_at(first, "//"))
        return first;
    std::size_t const end = text.find("\n", first);
    return end == npos ? text.view().size() : end;
}

/// A file with CRLF has the strings of the same file with LF.
std::string resolved(std::string_view text, bool in_quotes) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        std::string_view const rest = text.substr(i);
        if (in_quotes && (rest.starts_with("\\\n") || rest.starts_with("\\\r\n")))
            i += rest.find('\n');
        else if (in_quotes && (rest.starts_with("\\\"") || rest.starts_with("\\\\")))
            plain += text[++i] == '"' ? "\"" : "\\\\";
        else if (!rest.starts_with("\r\n"))
            plain += rest[0];
    }
    return plain;
}

} // namespace

void lexer::skip_filler() {
    while (at_ < text_.size()) {
        char const c = text_[at_];
        if (is_blank(c))
            ++at_;
        else if (c == '#' || (c == '/' && text_.substr(at_).starts_with("//")))
            at_ = std::min(text_.find('\n', at_), text_.size());
        else if (c == '/' && text_.substr(at_).starts_with("/*"))
            at_ = std::min(text_.find("*/", at_ + 2), text_.size() - 2) + 2;
        else
            return;
    }
}

token lexer::take(token_kind kind, std::size_t end) {
    token const taken{kind, text_.substr(at_, end - at_), at_};
    at_ = end;
    return taken;
}

token lexer::word() {
    std::size_t past = at_;
    while (past < text_.size() && continues_word[static_cast<unsigned char>(text_[past])])
        ++past;
    token taken = take(token_kind::word, past);
    if (taken.text.size() < 4 || taken.text.size() > 8 || is_digit(taken.text.back()))
        return taken;
    using enum token_kind;
    for (auto const& [keyword, kind] : {std::pair<std::string_view, token_kind>{"node", node},
                                        {"edge", edge},
                                        {"graph", graph},
                                        {"strict", strict},
                                        {"digraph", digraph},
                                        {"subgraph", subgraph}})
        if (keyword.size() == taken.text.size() && keyword[0] == (taken.text[0] | 32) &&
            ::strncasecmp(keyword.data(), taken.text.data(), keyword.size()) == 0)
            taken.kind = kind;
    return taken;
}

std::size_t lexer::end_of_digits(std::size_t offset) const {
    while (offset < text_.size() && is_digit(text_[offset]))
        ++offset;
    return offset;
}

token lexer::number() {
    std::size_t const first = at_ + (text_[at_] == '-' ? 1 : 0);
    std::size_t end = end_of_digits(first);
    bool const has_point = end < text_.size() && text_[end] == '.';
    end = has_point ? end_of_digits(end + 1) : end;
    if (end - first == (has_point ? 1 : 0))
        return take(token_kind::mark, at_ + 1);
    if (!split_number && end < text_.size() && (is_letter(text_[end]) || text_[end] == '.'))
        split_number = token{token_kind::word, text_.substr(at_, end + 1 - at_), at_};
    return take(token_kind::word, end);
}

token lexer::string() {
    bool const in_quotes = text_[at_] == '"';
    std::size_t const end =
        end_of_string(at_, [&](std::size_t i) { return i < text_.size(); }, [&] { return text_; });
    if (end == npos)
        return take(token_kind::mark, at_ + 1);
    token taken = take(in_quotes ? token_kind::quoted : token_kind::html, end);
    taken.text = taken.text.substr(1, taken.text.size() - 2);
    if (std::ranges::any_of(taken.text, [](char c) { return c == '\\' || c == '\r'; }))
        taken.text = keep(resolved(taken.text, in_quotes));
    return taken;
}

token lexer::next() {
    while (true) {
        skip_filler();
        if (at_ == text_.size())
            return take(token_kind::end, at_);
        char const c = text_[at_];
        if (is_letter(c)) {
            if (token const taken = word(); taken.text != byte_order_mark)
                return taken;
        } else if (c == '"' || c == '<') {
            return string();
        } else if (c == '-' && at_ + 1 < text_.size() &&
                   (text_[at_ + 1] == '>' || text_[at_ + 1] == '-')) {
            return take(token_kind::arrow, at_ + 2);
        } else {
            return is_digit(c) || c == '-' || c == '.' ? number() : take(token_kind::mark, at_ + 1);
        }
    }
}

std::size_t length_of_filler(text_window& text) {
    for (std::size_t at = 0;;) {
        at = text.skip_blanks(at);
        std::size_t const end = text.has_at(at, byte_order_mark) ? at + byte_order_mark.size()
                                                                 : end_of_comment(text, at);
        if (end == at || end == npos)
            return at;
        at = end;
    }
}

graph_extent find_graph_end(text_window& text) {
    std::size_t depth = 0;
    bool has_begun = false;
    for (std::size_t i = 0; i != npos && text.reaches(i);) {
        std::string_view const view = text.view();
        while (i < view.size() && !shapes_extent[static_cast<unsigned char>(view[i])])
            ++i;
        if (i == view.size())
            continue;
        if (view[i] == '}' && depth <= 1)
            return {i + 1, nullptr};
        if (view[i] == '{' || view[i] == '}') {
            depth = view[i++] == '{' ? depth + 1 : depth - 1;
            has_begun = true;
        } else if (view[i] == '"' || view[i] == '<') {
            i = end_of_string(
                i, [&](std::size_t k) { return text.reaches(k); }, [&] { return text.view(); });
        } else {
            i = std::max(end_of_comment(text, i), i + 1);
        }
    }
    return {
        text.view().size(),
        has_begun
            ? "the DOT is cut short: a brace, a quote or a comment is open to the end of the file"
            : "expected a DOT graph, such as digraph { a -> b }"};
}

} // namespace igh::io::detail::dot
