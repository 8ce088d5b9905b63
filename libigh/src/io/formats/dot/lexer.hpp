#pragma once

// DOT's tokens, as Graphviz's scanner finds them.

#include "io/reader/bytes/text_window.hpp"

#include <deque>

namespace igh::io::detail::dot {

enum class token_kind {
    end,
    word,   ///< A name or a number without quotes.
    quoted, ///< In double quotes.
    html,   ///< In angle brackets.
    arrow,  ///< -> or --
    mark,   ///< Any other character.
    strict,
    graph,
    digraph,
    subgraph,
    node,
    edge,
};

struct token {
    token_kind kind = token_kind::end;
    /// Without quotes or brackets. Of the escapes, \" and a backslash before a line break are
    /// resolved, and all others are left in place.
    std::string_view text;
    std::size_t offset = 0;

    bool is(char c) const { return kind == token_kind::mark && text[0] == c; }
    bool is_name() const { return kind >= token_kind::word && kind <= token_kind::html; }
};

/// The tokens of a text whose strings and comments are closed. They live as long as the lexer.
class lexer {
public:
    explicit lexer(std::string_view text) : text_(text) {}

    token next();

    /// Gives a text the lifetime of a token's.
    std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }

    /// The first number that ran into a letter or a second point, such as the 3 of 3x3, with that
    /// character. Graphviz splits it off with a warning.
    std::optional<token> split_number;

private:
    void skip_filler();
    token word();
    token number();
    token string();
    std::size_t end_of_digits(std::size_t offset) const;
    token take(token_kind kind, std::size_t end);

    std::string_view text_;
    std::size_t at_ = 0;
    std::deque<std::string> kept_;
};

/// Of the white space and comments at the start of the window.
std::size_t length_of_filler(text_window& text);

struct graph_extent {
    std::size_t end;
    char const* fault; ///< Null if the graph's braces, strings and comments are closed.
};

/// Reads on to the brace that closes the graph at the start of the window.
graph_extent find_graph_end(text_window& text);

} // namespace igh::io::detail::dot
