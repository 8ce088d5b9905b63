#include "dot.hpp"
#include "io/input_file.hpp"
#include "lexer.hpp"
#include "log_lines.hpp"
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

/// `is_whole` is false for a graph in a field of another format.
void read_graph(std::string_view text, std::size_t line, bool is_whole, input_file& in, record& r) {
    std::string utf8;
    try {
        if (auto const zero = text.find('\0'); zero != std::string::npos)
            throw dot::syntax_error("DOT cannot have a zero byte", zero);
        if (auto const invalid = find_invalid_utf8(text); invalid != std::string::npos)
            text = utf8 = recoded(text, invalid);
        if (is_whole && in.copy() != nullptr && !utf8.empty())
            throw input_error(option("copy_to") +
                              " cannot give back a graph that is not UTF-8; write it as dot");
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
        if (is_whole)
            in.move_to(line + line_breaks_before(text, e.offset));
        throw;
    }
}

} // namespace

fit is_spelled_in_dot(std::string_view text) {
    if (std::string_view("dDgGsS/").find(text[0]) == std::string::npos ||
        !dot::starts_a_graph(text))
        return fit::no;
    return text.back() == '}' ? fit::certain : fit::possible;
}

format parse_dot(std::string_view text, input_file& in, record& r) {
    text_window field(open_bytes(text));
    if (auto const extent = dot::find_graph_end(field);
        extent.fault != nullptr || extent.end != text.size())
        throw input_error(extent.fault != nullptr ? extent.fault
                                                  : "the text goes on after its DOT graph");
    read_graph(text, in.text.line_at(), false, in, r);
    return format::dot;
}

bool starts_with_a_dot_graph(opening const& start) {
    start.text.reaches(start.offset + 4096);
    return start.line.starts_with("/*") ||
           dot::starts_a_graph(start.text.view().substr(start.offset));
}

verdict recognize_dot(opening const& start) {
    if (starts_with_a_dot_graph(start))
        return {fit::likely};
    if (!start.is_xml() && dot::length_of_log(start.text, start.offset, false) != 0) {
        if (start.line.find('\'') == std::string::npos &&
            spelling_of(start.line, std::nullopt) != nullptr)
            throw stream_error(
                "the first line is a graph, and a DOT graph follows it; put each in a "
                "file of its own, or pass over the line with " +
                option("from", "dot"));
        return {fit::certain};
    }
    if (dot::starts_with_a_keyword(start.line))
        return {fit::likely};
    if (start.line.find('{') != std::string::npos && start.line[0] != '{' &&
        std::ranges::any_of(start.lines(),
                            [](auto const& line) { return line.find("->") != std::string::npos; }))
        return {fit::near, "it does not start with digraph or graph"};
    return {};
}

void read_dot(input_file& in) {
    if (in.copy() != nullptr && in.copy()->adds_hash())
        throw stream_error(option("copy_to") +
                           " has no place for a hash in DOT; leave that option out");
    if (in.copy() != nullptr)
        in.copy()->begin_file("DOT");
    for (bool first = true; dot::drop_filler(in.text); first = false) {
        if (!first && dot::ends_with_a_log(in.text))
            return in.warn_at(in.text.line_at(), {"log after", in.name()},
                              "the text from here on is not DOT, and is passed over");
        if (std::size_t const log = dot::length_of_log(in.text, 0, !first); log != 0) {
            in.warn_at(in.text.line_at(), {"log", in.name()},
                       "the text from here to the graph in line " +
                           std::to_string(in.text.line_at(log)) +
                           " is not DOT; it and any like it are passed over");
            in.text.drop(log);
        }
        dot::graph_extent const extent = dot::find_graph_end(in.text);
        if (in.copy() != nullptr) {
            std::size_t const end = extent.end + in.text.line_break_at(extent.end);
            in.copy()->add_record({}, in.text.view().substr(0, end));
        }
        std::size_t const line = in.text.line_at();
        in.add(line, [&](record& r) {
            if (extent.fault != nullptr)
                throw input_error(extent.fault);
            read_graph(in.text.view().substr(0, extent.end), line, true, in, r);
            return format::dot;
        });
        in.text.drop(extent.end);
    }
}

} // namespace igh::io::detail
