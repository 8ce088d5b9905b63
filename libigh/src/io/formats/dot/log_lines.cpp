#include "log_lines.hpp"

#include "lexer.hpp"

#include <algorithm>

namespace igh::io::detail::dot {
namespace {

constexpr std::size_t longest_heading = 4096;

/// Such as `digrph g {`, or any brace with edges after it. `config = {'lr': 0.1}` is not.
bool may_be_a_broken_graph(std::string_view text) {
    for (std::size_t brace = 0; (brace = text.find('{', brace + 1)) != npos;) {
        std::string_view const before =
            trimmed(text.substr(0, brace).substr(brace - std::min<std::size_t>(brace, 200)));
        std::string_view const line = trimmed(before.substr(before.rfind('\n') + 1));
        std::string_view const inside = trimmed(text.substr(brace + 1, 200));
        bool const is_a_dict =
            inside.starts_with('\'') || inside.find("\":") < inside.find_first_of("-[;");
        bool const is_a_heading = !line.empty() && line.find_first_of(":=,([}") == npos;
        if (!is_a_dict &&
            (is_a_heading || inside.find("->") != npos || inside.find(" -- ") != npos))
            return true;
    }
    return false;
}

} // namespace

bool starts_with_a_keyword(std::string_view text) {
    text = text.substr(0, 9);
    std::string const word =
        lower_case({text.begin(), std::ranges::find_if(text, [](char c) {
                        return std::isalpha(static_cast<unsigned char>(c)) == 0;
                    })});
    return word == "digraph" || word == "graph" || word == "strict";
}

bool starts_a_graph(std::string_view text) {
    lexer tokens(text.substr(0, longest_heading));
    token next = tokens.next();
    if (next.kind == token_kind::strict)
        next = tokens.next();
    if (next.kind != token_kind::digraph && next.kind != token_kind::graph)
        return false;
    for (next = tokens.next(); next.is_name(); next = tokens.next())
        if (next = tokens.next(); !next.is('+'))
            break;
    return next.is('{');
}

std::size_t length_of_log(text_window& text, std::size_t first, bool follows_a_graph) {
    std::size_t const limit = first + (1 << 20);
    for (std::size_t at = first; at < limit && text.reaches(at);
         at = text.line_end(at, limit) + 1) {
        at = text.skip_blanks(at);
        // A comment may hide what looks like a graph.
        if (text.has_at(at, "/*")) {
            std::size_t const closing = text.find("*/", at + 2);
            if (closing == npos)
                return 0;
            at = closing + 2;
        }
        at = text.skip_blanks(at);
        text.reaches(at + 9);
        if (!starts_with_a_keyword(text.view().substr(at)))
            continue;
        text.reaches(at + longest_heading);
        std::string_view const log = text.view().substr(first, at - first);
        if (!starts_a_graph(text.view().substr(at)))
            continue;
        bool const is_suspect =
            may_be_a_broken_graph(log) ||
            (follows_a_graph && (log.find("->") != npos ||
                                 std::ranges::count(log, '}') > std::ranges::count(log, '{')));
        return is_suspect ? 0 : log.size();
    }
    return 0;
}

bool ends_with_a_log(text_window& text) {
    text.reaches(9);
    if (starts_with_a_keyword(text.view()) ||
        std::isalpha(static_cast<unsigned char>(text.view()[0])) == 0)
        return false;
    return !text.reaches(1 << 20) && text.view().find_first_of("{}") == npos &&
           text.view().find("->") == npos && text.view().find("--") == npos;
}

} // namespace igh::io::detail::dot
