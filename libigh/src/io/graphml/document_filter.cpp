#include "document_filter.hpp"

#include "io/text/entities.hpp"
#include "xml.hpp"

#include <algorithm>
#include <utility>

namespace igh::io::detail::xml {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool is_in_a_name(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || (c & 0x80) != 0 ||
           std::string_view("#_-.:").find(c) != npos;
}

std::string_view leading_name(std::string_view text) {
    return {text.begin(), std::ranges::find_if_not(text, is_in_a_name)};
}

} // namespace

std::size_t document_filter::past(std::string_view closing, std::size_t from) {
    std::size_t const found = text_.find(closing, from);
    return found == npos ? text_.view().size() : found + closing.size();
}

void document_filter::check_declaration(std::string_view declaration) const {
    auto const open = declaration.find_first_of("\"'", declaration.find("encoding"));
    try {
        in_.encoding.check_part(
            open == npos ? ""
                         : declaration.substr(
                               open + 1, declaration.find(declaration[open], open + 1) - open - 1));
    } catch (input_error const& e) {
        throw stream_error(e.what());
    }
}

bool document_filter::next_document() {
    depth_ = 0;
    has_ended_ = false;
    entities_ = {"amp", "lt", "gt", "quot", "apos"};
    bool is_declared = false;
    while (text_.drop_blanks()) {
        bool const is_comment = text_.has_at(0, "<!--");
        std::string_view const closing = is_comment ? "-->" : "?>";
        std::size_t const end =
            is_comment || text_.has_at(0, "<?") ? text_.find(closing, is_comment ? 4 : 2) : npos;
        if (end == npos && !is_declared)
            check_declaration({});
        if (end == npos)
            return true;
        std::string const skipped(text_.view().substr(0, end + closing.size()));
        text_.drop(skipped.size());
        if (skipped.starts_with("<?xml") && is_blank(skipped[5])) {
            is_declared = true;
            check_declaration(skipped);
        }
    }
    return is_declared; // Then the document is missing, which Expat will say.
}

/// In a document type declaration, the [ of its inner declarations counts as an end too.
std::size_t document_filter::end_of_tag(std::size_t from) {
    char quote = 0;
    for (; text_.reaches(from); ++from) {
        char const c = text_.view()[from];
        if (quote == 0 && (c == '>' || c == '['))
            return from + 1;
        if (c == quote)
            quote = 0;
        else if (quote == 0 && (c == '"' || c == '\''))
            quote = c;
    }
    return from;
}

bool document_filter::is_reference(std::string_view name) const {
    if (!name.starts_with('#'))
        return entities_.contains(name);
    bool const is_hex = name.starts_with("#x");
    std::string_view const digits = name.substr(is_hex ? 2 : 1);
    return !digits.empty() &&
           digits.find_first_not_of(is_hex ? "0123456789abcdefABCDEF" : "0123456789") == npos;
}

void document_filter::copy_mending(std::size_t first, std::size_t end, std::string& piece) {
    std::string_view rest = text_.view().substr(first, end - first);
    for (std::size_t at = 0; (at = rest.find('&')) != npos;) {
        piece += rest.substr(0, at + 1);
        rest.remove_prefix(at + 1);
        std::string_view const name = leading_name(rest);
        bool const is_closed = !name.empty() && rest.substr(name.size()).starts_with(';');
        if (is_closed && is_reference(name))
            continue;
        if (char32_t const known = is_closed ? character_of_entity(name) : 0) {
            piece.append("#") += std::to_string(known);
            rest.remove_prefix(name.size());
            continue;
        }
        piece += "amp;";
        if (!std::exchange(has_warned_, true))
            in_.warn_at(text_.line_at(end - rest.size()),
                        "an & starts no entity that is declared; it and any others like it are "
                        "read as text");
    }
    piece += rest;
}

/// Returns the end of the markup that starts with the < at `first`.
std::size_t document_filter::copy_markup(std::size_t first, std::string& piece) {
    std::size_t end = 0;
    if (char const second = text_.reaches(first + 1) ? text_.view()[first + 1] : ' ';
        second != '!' && second != '?') {
        end = end_of_tag(first);
        copy_mending(first, end, piece);
        if (second == '/')
            depth_ -= depth_ > 0 ? 1 : 0;
        else if (!piece.ends_with("/>"))
            ++depth_;
        has_ended_ = depth_ == 0;
        return end;
    }
    if (text_.has_at(first, "<!--"))
        end = past("-->", first + 4);
    else if (text_.has_at(first, "<![CDATA["))
        end = past("]]>", first + 9);
    else
        end = text_.has_at(first, "<?") ? past("?>", first + 2) : end_of_tag(first);
    std::string_view const markup = text_.view().substr(first, end - first);
    if (markup.starts_with("<!ENTITY"))
        entities_.emplace(leading_name(trimmed(markup.substr(8))));
    piece += markup;
    return end;
}

bool document_filter::next_piece(std::string& piece) {
    piece.clear();
    std::size_t at = 0;
    while (!has_ended_ && at < 65536) {
        std::size_t const found = text_.find("<", at);
        std::size_t const markup = found == npos ? text_.view().size() : found;
        copy_mending(at, markup, piece);
        has_ended_ = found == npos;
        at = has_ended_ ? markup : copy_markup(markup, piece);
    }
    text_.drop(at);
    return !has_ended_;
}

} // namespace igh::io::detail::xml
