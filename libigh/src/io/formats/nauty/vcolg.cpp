// The text of nauty's `vcolg -T`: the order, the number of edges, the colors, the ends of each
// edge.

#include "io/reader/bytes/number_list.hpp"
#include "io/reader/input_file.hpp"
#include "io/writer/writers.hpp"
#include "nauty.hpp"

#include <algorithm>
#include <sstream>

namespace igh::io::detail {
namespace {

void parse_vcolg_line(std::string_view line, colored_graph& g) {
    number_list numbers(line, "the vcolg line");
    auto const order = numbers.take<std::uint64_t>("the number of vertices");
    auto const edges = numbers.take<std::uint64_t>("the number of edges");
    check_size(order, edges);
    while (g.order() < order)
        g.colors.emplace_back(numbers.take<std::int64_t>("a color"));
    while (g.edges.size() < edges)
        g.edges.push_back(
            {numbers.take<vertex_id>("a vertex"), numbers.take<vertex_id>("a vertex")});
    if (!numbers.empty())
        throw input_error("the vcolg line goes on after its " + std::to_string(edges) + " edges");
}

bool has_only_numbers(std::string_view line) {
    return line.find_first_not_of("0123456789- \t") == std::string::npos;
}

/// Empty if the line is vcolg.
std::string fault_in(std::string_view line) {
    try {
        colored_graph g;
        parse_vcolg_line(line, g);
        check_edges(g);
        return {};
    } catch (input_error const& e) {
        return e.what();
    }
}

} // namespace

fit is_spelled_in_vcolg(std::string_view text) {
    if (!has_only_numbers(text) || text.find(' ') == std::string::npos)
        return fit::no;
    return !fault_in(text).empty() ? fit::possible : text.size() < 9 ? fit::likely : fit::certain;
}

verdict recognize_vcolg(opening const& start) {
    if (!has_only_numbers(start.line))
        return {};
    // A long line may have been cut off. A wide matrix starts with two numbers that are too small.
    double order = 0;
    double size = 0;
    std::istringstream(start.line) >> order >> size;
    if ((start.line.size() > 4000 && order + 2 * size > 100) ||
        std::ranges::any_of(start.lines(), [](auto const& line) { return fault_in(line).empty(); }))
        return {fit::likely};
    return {fit::near, fault_in(start.line)};
}

format parse_vcolg(std::string_view line, input_file&, record& r) {
    parse_vcolg_line(line, r.graph);
    return format::vcolg;
}

void read_vcolg(input_file& in) {
    in.add_lines("vcolg", parse_vcolg);
}

void append_vcolg(std::string& out, record const& r, placement const&) {
    colored_graph const& g = r.graph;
    append_number(out, g.order());
    append_number(out += ' ', g.edges.size());
    for (color const& c : g.colors)
        append_number(out += ' ', c.integer());
    out += ' ';
    for (auto const [source, target] : g.edges) {
        append_number(out += ' ', source);
        append_number(out += ' ', target);
    }
    out += '\n';
}

} // namespace igh::io::detail
