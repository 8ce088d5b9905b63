#include "dot_extent.hpp"

#include "reading.hpp"

#include <strings.h>

#include <cctype>
#include <utility>

namespace igh::io::detail {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// Where the comment or blank that starts here ends: `i` if there is none, npos if it has no end.
std::size_t after_filler(std::string_view text, std::size_t i) {
    std::string_view const rest = text.substr(i);
    if (rest.starts_with("/*")) {
        auto const end = text.find("*/", i + 2);
        return end == npos ? npos : end + 2;
    }
    if (rest.starts_with("//") || rest[0] == '#')
        return std::min(text.find('\n', i), text.size());
    if (rest.starts_with(byte_order_mark))
        return i + byte_order_mark.size();
    return is_blank(rest[0]) ? i + 1 : i;
}

/// The same for a name, in quotes, in angle brackets or bare.
std::size_t after_name(std::string_view text, std::size_t i) {
    if (text[i] == '"') {
        for (++i; i < text.size() && text[i] != '"';)
            i += text[i] == '\\' ? 2 : 1;
        return i < text.size() ? i + 1 : npos;
    }
    if (text[i] == '<') {
        for (std::size_t open = 0; i < text.size(); ++i) {
            open += text[i] == '<' ? 1 : 0;
            if (text[i] == '>' && --open == 0)
                return i + 1;
        }
        return npos;
    }
    auto const in_word = [](unsigned char c) {
        return std::isalnum(c) != 0 || c == '_' || c == '.' || c >= 0x80;
    };
    while (i < text.size() && in_word(static_cast<unsigned char>(text[i])))
        ++i;
    return i;
}

/// `{a b} -> {c d}` makes edges by the product, so a short text can ask for very many.
struct scope {
    std::uint64_t names = 0;
    std::uint64_t operand = 0; // The names on the side of an edge that is being read,
    std::uint64_t tails = 0;   // and on the side before it.
    bool continues = false;    // After an arrow or a comma.
};

} // namespace

dot_extent first_dot_graph(std::string_view text) {
    dot_extent found{text.size(), text.size(), {}};
    std::vector<scope> scopes(1);
    std::uint64_t edges = 0;
    bool in_attributes = false;
    bool in_heading = false; // Of a subgraph.
    auto const add_operand = [&](std::uint64_t names) {
        scope& s = scopes.back();
        if (!std::exchange(s.continues, false))
            s.operand = s.tails = 0;
        s.names += names;
        s.operand += names;
        edges = std::min(edges + s.tails * names, ~std::uint64_t{0} / 2);
    };

    for (std::size_t i = 0; i < text.size();) {
        if (std::size_t const end = after_filler(text, i); end != i) {
            found.first = end == npos ? std::min(found.first, i) : found.first;
            i = end;
            continue;
        }
        found.first = std::min(found.first, i);
        if (std::size_t const end = after_name(text, i); end != i) {
            in_heading =
                in_heading || (end - i == 8 && ::strncasecmp(&text[i], "subgraph", 8) == 0);
            if (!in_attributes && !in_heading)
                add_operand(1);
            i = end;
            continue;
        }
        char const c = text[i++];
        if (c == '[' || c == ']') {
            in_attributes = c == '[';
        } else if (c == '-' && i < text.size() && (text[i] == '>' || text[i] == '-')) {
            ++i;
            scopes.back().tails = std::exchange(scopes.back().operand, 0);
            scopes.back().continues = true;
        } else if (c == ',' && !in_attributes) {
            scopes.back().continues = true;
        } else if (c == '{') {
            in_heading = false;
            scopes.emplace_back();
            if (scopes.size() > max_nesting)
                found.fault =
                    "the DOT is nested deeper than the limit of " + std::to_string(max_nesting);

        } else if (c == '}' && scopes.size() > 2) {
            std::uint64_t const names = scopes.back().names;
            scopes.pop_back();
            add_operand(names);
        } else if (c == '}') {
            found.end = i;
            // Graphviz would stop there, and start on the next graph in the middle of a string.
            if (text.substr(0, i).find('\0') != npos)
                found.fault = "DOT cannot have a zero byte";
            if (edges > max_edges)
                found.fault =
                    "the graph asks for more edges than the limit of " + std::to_string(max_edges);
            return found;
        }
    }
    found.fault =
        scopes.size() > 1
            ? "the DOT is cut short: a brace, a quote or a comment is open to the end of the file"
            : "expected a DOT graph, such as digraph { a -> b }";
    return found;
}

} // namespace igh::io::detail
