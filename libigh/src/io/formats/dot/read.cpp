#include "dot.hpp"
#include "io/reader/input_file.hpp"
#include "lexer.hpp"
#include "log_lines.hpp"
#include "parser.hpp"

#include <re2/re2.h>

#include <algorithm>

namespace igh::io::detail {
namespace {

std::size_t line_breaks_before(std::string_view text, std::size_t offset) {
    return static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

/// igh writes a color as a label even where that repeats the vertex's name. Before release 0.4 it
/// did not mark such a label, so its files are known by their layout.
bool is_laid_out_as_by_igh(std::string_view text) {
    static RE2 const start(R"((?:di)?graph (?:".*" )?\{\r?\n  (?:\d+|".*") \[label=".*"\];\r?\n)");
    return start.Match({text.data(), text.size()}, 0, text.size(), RE2::ANCHOR_START, nullptr, 0);
}

/// `is_whole` is false for a graph in a field of another format.
void read_graph(std::string_view text, std::size_t line, bool is_whole, input_file& in, record& r) {
    try {
        if (auto const zero = text.find('\0'); zero != std::string::npos)
            throw syntax_error("DOT cannot have a zero byte", zero);
        attributed_graph parsed(in.rules(), true);
        dot::heading const heading = dot::parse(text, &parsed);
        r.name = heading.name;
        if (is_whole && std::ranges::any_of(text, [](char c) { return (c & 0x80) != 0; }))
            in.encoding.check_part(heading.charset);
        if (!heading.split_number.empty()) {
            in.move_to(is_whole ? line + line_breaks_before(text, heading.split_offset) : line);
            in.doubt("the name " + repr(heading.split_number.substr(0, 40)) +
                         " starts with a number, and needs quotes",
                     format::dot, "reads the number as a name of its own, as Graphviz does");
        }
        parsed.labels_are_colors = is_laid_out_as_by_igh(text);
        in.color(parsed, edge_order::by_source_and_target);
    } catch (syntax_error const& e) {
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
    in.refuse_to_add_hashes("in DOT");
    if (in.copy() != nullptr)
        in.copy()->begin_file("DOT");
    for (bool first = true; in.pass_over(dot::length_of_filler(in.text)), in.text.reaches(0);
         first = false) {
        std::size_t const log = !first && dot::ends_with_a_log(in.text)
                                    ? in.text.view().size()
                                    : dot::length_of_log(in.text, 0, !first);
        if (log != 0)
            in.warn_at(in.text.line_at(),
                       "the text here is not DOT; it and any like it are passed over");
        if (in.pass_over(log); !in.text.reaches(0))
            return;
        dot::graph_extent const extent = dot::find_graph_end(in.text);
        std::size_t const end = extent.end + in.text.line_break_at(extent.end);
        if (in.copy() != nullptr)
            in.copy()->add_record({}, in.text.view().substr(0, end));
        std::size_t const line = in.text.line_at();
        in.add(line, [&](record& r) {
            if (extent.fault != nullptr)
                throw input_error(extent.fault);
            read_graph(in.text.view().substr(0, extent.end), line, true, in, r);
            return format::dot;
        });
        in.text.drop(end);
    }
}

} // namespace igh::io::detail
