#include "scanner.hpp"

#include "io/attributes/value.hpp"
#include "syntax.hpp"

#include <igh/io/read.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <charconv>
#include <utility>

namespace igh::io::detail {
namespace {

constexpr auto is_structural = [] {
    std::array<bool, 256> table{};
    for (char const c : std::string_view("\"[]{}"))
        table[static_cast<unsigned char>(c)] = true;
    return table;
}();

bool ends_scalar(char c) {
    return is_blank(c) || c == ',' || c == ':' || is_structural[static_cast<unsigned char>(c)];
}

/// Calls `visit` for each string, each other scalar, and each character between them.
template <class Visit>
void for_each_token(std::string_view json, Visit visit) {
    for (std::size_t first = 0, end = 1; first < json.size(); first = end++) {
        if (json[first] == '"') {
            while (end < json.size() && json[end] != '"')
                end += json[end] == '\\' ? 2 : 1;
            ++end;
        } else if (!ends_scalar(json[first])) {
            while (end < json.size() && !ends_scalar(json[end]))
                ++end;
        }
        visit(json.substr(first, end - first));
    }
}

template <class Number>
bool is_out_of_range(std::string_view token) {
    Number number = 0;
    auto const [stop, failure] = std::from_chars(token.data(), token.data() + token.size(), number);
    return stop == token.data() + token.size() && failure == std::errc::result_out_of_range;
}

bool is_too_large(std::string_view token) {
    if (token.find_first_of(".eE") == std::string::npos)
        return token[0] == '-' ? is_out_of_range<std::int64_t>(token)
                               : is_out_of_range<std::uint64_t>(token);
    return is_out_of_range<double>(token) && igh::detail::is_too_large_for_a_double(token);
}

/// 1 for the escape of a high surrogate at the start of the text, 2 for a low one, and else 0.
int surrogate_at(std::string_view text) {
    unsigned code = 0;
    if (text.size() < 6 || !text.starts_with("\\u") ||
        std::from_chars(text.data() + 2, text.data() + 6, code, 16).ptr != text.data() + 6)
        return 0;
    return code >> 10 == 0xd800 >> 10 ? 1 : code >> 10 == 0xdc00 >> 10 ? 2 : 0;
}

void append_with_surrogates_marked(std::string& out, std::string_view string) {
    while (!string.empty()) {
        int const half = surrogate_at(string);
        bool const is_pair = half == 1 && surrogate_at(string.substr(6)) == 2;
        if (half != 0 && !is_pair)
            out.append(surrogate_mark) += '\\';
        std::string_view const piece = string.substr(0, is_pair ? 12 : string[0] == '\\' ? 2 : 1);
        out += piece;
        string.remove_prefix(piece.size());
    }
}

} // namespace

void json_scanner::refuse_nesting() {
    throw input_error("the JSON is nested deeper than the limit of " + std::to_string(max_nesting));
}

void json_scanner::refuse_the_end() const {
    throw syntax_error("the JSON is cut short", text_.view().find_last_not_of(" \t\r\n") + 1);
}

std::size_t json_scanner::skip_string(std::size_t offset) {
    for (char c = at(++offset); c != '"'; c = at(++offset)) {
        if (c == '\n')
            throw syntax_error("the JSON is cut short inside a string", offset);
        offset += c == '\\' ? 1 : 0;
    }
    return offset + 1;
}

inline std::size_t json_scanner::step(std::size_t offset, std::size_t& depth) {
    at(offset);
    std::string_view const text = text_.view();
    while (offset < text.size() && !is_structural[static_cast<unsigned char>(text[offset])])
        ++offset;
    if (offset == text.size())
        return offset;
    if (text[offset] == '"')
        return skip_string(offset);
    if (text[offset] == ']' || text[offset] == '}') {
        --depth;
        return offset + 1;
    }
    // A line that was cut short shows here, so the rest of the file is not taken for its end.
    if (depth > 0 && text[offset - 1] == '\n' &&
        std::string_view(",:[").find(text[text.find_last_not_of(" \t\r\n", offset - 1)]) ==
            std::string::npos) [[unlikely]]
        throw syntax_error(missing_comma, text.find_last_not_of(" \t\r\n", offset - 1) + 1);
    check_nesting(++depth);
    return offset + 1;
}

std::size_t json_scanner::skip_value(std::size_t offset) {
    if (char const c = at(offset); c == '"') {
        return skip_string(offset);
    } else if (c != '[' && c != '{') {
        if (ends_scalar(c))
            throw syntax_error(
                "a JSON value is missing before " + repr(between(offset, offset + 1)), offset);
        while (text_.reaches(offset) && !ends_scalar(text_.view()[offset]))
            ++offset;
        return offset;
    }
    if (!ends_.empty() && ends_are_from_ == text_.dropped())
        if (auto const known = std::ranges::lower_bound(ends_, std::pair(offset, std::size_t{0}));
            known != ends_.end() && known->first == offset)
            return known->second;
    std::size_t depth = 0;
    do
        offset = step(offset, depth);
    while (depth > 0);
    return offset;
}

void json_scanner::note_end(std::size_t offset, std::size_t end) {
    if (std::exchange(ends_are_from_, text_.dropped()) != text_.dropped())
        ends_.clear();
    assert(ends_.empty() || ends_.back().first < offset);
    ends_.emplace_back(offset, end);
}

void json_scanner::drop_value() {
    if (at(0) != '[' && at(0) != '{')
        return text_.drop(skip_value(0));
    std::size_t depth = 0;
    std::size_t offset = step(0, depth);
    while (depth > 0) {
        if (offset > 65536) { // `step` looks back at the last character that is not blank.
            std::size_t const last = text_.view().find_last_not_of(" \t\r\n", offset - 1);
            text_.drop(last);
            offset -= last;
        }
        offset = step(offset, depth);
    }
    text_.drop(offset);
}

bool json_scanner::next_item(std::size_t& offset, char closing, bool first) {
    std::size_t const end_of_last = offset;
    offset = skip_blanks(first ? offset + 1 : offset);
    if (at(offset) == closing) {
        ++offset;
        return false;
    }
    if (first)
        return true;
    if (at(offset) != ',')
        throw syntax_error(missing_comma, end_of_last);
    if (std::size_t const comma = std::exchange(offset, skip_blanks(offset + 1));
        at(offset) == closing)
        throw syntax_error(trailing_comma, comma);
    return true;
}

json_scanner::member json_scanner::member_at(std::size_t offset) {
    if (at(offset) != '"')
        throw syntax_error(cause_of_a_bad_name(at(offset)), offset);
    std::size_t const key_end = skip_string(offset);
    std::size_t const colon = skip_blanks(key_end);
    if (at(colon) != ':')
        throw syntax_error("expected a colon after " + on_one_line(between(offset, key_end)),
                           colon);
    return {offset, key_end, skip_blanks(colon + 1)};
}

void append_minified(std::string& out, std::string_view json) {
    for_each_token(json, [&](std::string_view token) {
        if (!is_blank(token[0]))
            out += token;
    });
}

std::string made_strict(std::string_view json) {
    std::string out;
    for_each_token(json, [&](std::string_view token) {
        if (token == "NaN")
            out += R"("nan")";
        else if (token == "Infinity" || token == "-Infinity")
            out += token[0] == '-' ? R"("-inf")" : R"("inf")";
        else if (token[0] == '"')
            append_with_surrogates_marked(out, token);
        else if (is_too_large(token))
            out.append(1, '"').append(token) += '"';
        else
            out += token;
    });
    return out;
}

} // namespace igh::io::detail
