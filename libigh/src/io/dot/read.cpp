#include "dot.hpp"
#include "io/input_file.hpp"
#include "lexer.hpp"
#include "parser.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

std::size_t line_breaks_before(std::string_view text, std::size_t offset) {
    return static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

/// The text of a graph that is not UTF-8, decoded as its `charset` says. A graph that is UTF-8 may
/// well declare another, which it kept when it was saved again.
std::string recoded(std::string_view text, std::size_t first_invalid) {
    std::string charset = lower_case(dot::parse(text, nullptr).charset);
    if (charset.empty() || charset == "utf-8" || charset == "utf8")
        throw dot::syntax_error(
            "the text is not UTF-8; save it as UTF-8, or declare charset=latin1 if it is Latin-1",
            first_invalid);
    if (charset == "latin-1" || charset == "big-5")
        std::erase(charset, '-');
    return to_utf8(text, charset);
}

void read_graph(std::string_view text, std::size_t line, input_file& in, record& r) {
    std::string utf8;
    try {
        if (auto const zero = text.find('\0'); zero != std::string::npos)
            throw dot::syntax_error("DOT cannot have a zero byte", zero);
        if (auto const invalid = find_invalid_utf8(text); invalid != std::string::npos)
            text = utf8 = recoded(text, invalid);
        attributed_graph parsed(in.rules(), true);
        dot::heading const heading = dot::parse(text, &parsed);
        r.name = heading.name;
        if (!heading.split_number.empty())
            in.warn("split number",
                    "the number at the start of " + repr(heading.split_number.substr(0, 40)) +
                        " in line " +
                        std::to_string(line + line_breaks_before(text, heading.split_offset)) +
                        " is a name of its own, as in Graphviz; put the whole name in quotes");
        in.color(parsed, edge_order::by_source_and_target);
    } catch (dot::syntax_error const& e) {
        in.move_to(line + line_breaks_before(text, e.offset));
        throw;
    }
}

} // namespace

fit recognize_dot(opening const& start) {
    auto const end = std::ranges::find_if(
        start.line, [](char c) { return std::isalpha(static_cast<unsigned char>(c)) == 0; });
    std::string const word = lower_case(std::string(start.line.begin(), end));
    return start.line[0] == '/' || word == "digraph" || word == "graph" || word == "strict"
               ? fit::likely
               : fit::no;
}

void read_dot(input_file& in) {
    while (dot::drop_filler(in.text)) {
        dot::graph_extent const extent = dot::find_graph_end(in.text);
        std::size_t const line = in.text.line_at();
        in.add(line, [&](record& r) {
            if (extent.fault != nullptr)
                throw input_error(extent.fault);
            read_graph(in.text.view().substr(0, extent.end), line, in, r);
            return format::dot;
        });
        in.text.drop(extent.end);
    }
}

} // namespace igh::io::detail
